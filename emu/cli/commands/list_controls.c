#include "emu/cli/commands/list_controls.h"

#include <stdlib.h>
#include <string.h>

#include "core/protocol/protocol.h"
#include "emu/cli/console.h"
#include "io/board/setting_json.h"

typedef struct {
    char text[640];
} Phrasing;

/* What an action takes after its opcode, and what it answers after the echo. */
static const struct {
    const char *argument, *answer;
} actions[] = {
    [ACTION_KEY] = {"", "Nothing"},
    [ACTION_REPORT] = {"", "Each setting's last opcode byte and value"},
    [ACTION_DUMP] = {"", "Each setting as the command that would set it"},
    [ACTION_CHECKSUM] = {"", "The sum of the values, in six decimal digits"},
    [ACTION_WIDTH] = {"", "Pixels, in three hex digits, or four above FFF"},
    [ACTION_HEIGHT] = {"", "Lines, in three hex digits"},
    [ACTION_LINE_RATE] = {"", "Hundreds of Hz, in three hex digits"},
    [ACTION_REFRESH_RATE] = {"", "Hz in three hex digits, then i or p"},
    [ACTION_INPUT_STATUS] = {"", "Each window's input code, or 00 without a signal"},
    [ACTION_VIDEO_STATE] = {"", "0 none, 1 NTSC, 2 PAL, 3 SECAM"},
    [ACTION_OSD_STATUS] = {"", "1 while the menu or an indicator shows, or 0"},
    [ACTION_BACKLIGHT_STATUS] = {"", "1 while the backlight reports that it is lit, or 0"},
    [ACTION_LIGHT] = {"", "Three hex digits, a point and tenths: 6C7.7 is 1735.7"},
    [ACTION_BOARD_TEMPERATURE] = {"",
                                  "A sign, three hex digits, a point and tenths: +019.6 is 25.6 C"},
    [ACTION_EXTERNAL_TEMPERATURE] =
        {"", "A sign, three hex digits, a point and tenths: -019.6 is -25.6 C"},
    [ACTION_AVAILABLE] = {"Two hex digits, or four that begin with EE",
                          "1 if the board has it, or 0"},
    [ACTION_GAMMA_POINT] = {"Index nn; colour 0 to 2, or 3 for all; value nn or ?", "The value"},
    [ACTION_TEXT_LINE] = {"Line 01 to 04, up to 34 characters, then 0A", "1"},
    [ACTION_TEXT_CLEAR] = {"Line 01 to 04", "The line"},
    [ACTION_USER_EDID] = {"An input code, then R, or S or E with 256 hex digits",
                          "1 done, 0 failed"},
};

static Phrasing opcode_of(const Opcode *opcode) {
    Phrasing phrasing;
    Text text = TEXT_IN(phrasing.text);
    protocol_describe_opcode(&text, opcode);
    return phrasing;
}

/* With a command, as the line carries it; without, as a rig file names it. */
static void add_value(Text *text, const BoardSpec *spec, const Setting *setting,
                      const Command *command, int value) {
    Bytes code = {0};
    if (command) {
        protocol_add_value(&code, spec, command, value);
        text_add(text, "%.*s", (int)code.length, (const char *)code.data);
    }
    if (!command || setting_choice(setting, value)) {
        text_add(text, "%s", command ? " " : "");
        setting_describe(text, setting, value);
    }
    bytes_free(&code);
}

static Phrasing values_of(const BoardSpec *spec, const Setting *setting, const Command *command) {
    Phrasing phrasing;
    Text text = TEXT_IN(phrasing.text);
    if (command && command->counts_pixels) {
        text_add(&text, "The input's width in pixels, from %d less to %d more",
                 setting->factory_value - setting_min(setting),
                 setting_max(setting) - setting->factory_value);
        return phrasing;
    }
    for (int i = 0; i < setting->choice_count; i++) {
        if (command && setting->is_list && !setting->choices[i].code)
            continue;
        text_add(&text, "%s", i ? ", " : "");
        add_value(&text, spec, setting, command, setting->choices[i].value);
    }
    for (int i = 0; !setting->is_list && i < setting->span_count; i++) {
        Span span = setting->spans[i];
        span.min += setting_choice(setting, span.min) ? span.step : 0;
        if (span.min > span.max)
            continue;
        text_add(&text, "%s", text.length ? ", " : "");
        add_value(&text, spec, setting, command, span.min);
        if (span.max > span.min) {
            text_add(&text, " to ");
            add_value(&text, spec, setting, command, span.max);
        }
        if (span.step > 1 && span.max > span.min)
            text_add(&text, command ? " in steps of %X" : " in steps of %d", span.step);
    }
    text_add(&text, "%s%s", command && command->format == DIGITS_DECIMAL ? " (decimal)" : "",
             setting->limit_count ? "; other settings lower the top" : "");
    return phrasing;
}

static Phrasing default_of(const BoardSpec *spec, const Setting *setting, const Command *command) {
    Phrasing phrasing;
    Text text = TEXT_IN(phrasing.text);
    if (command && command->counts_pixels)
        text_add(&text, "The input's width");
    else
        add_value(&text, spec, setting, command, setting->factory_value);
    return phrasing;
}

static const char *argument_of(const Command *command) {
    Action action = command->operation.action;
    return (int)action < COUNT_OF(actions) && actions[action].argument ? actions[action].argument
                                                                       : "";
}

static const char *answer_of(const Command *command) {
    Action action = command->reports ? ACTION_REPORT : command->operation.action;
    if (action == ACTION_REPLY)
        return command->operation.reply;
    return (int)action < COUNT_OF(actions) && actions[action].answer ? actions[action].answer
                                                                     : "1 done, 0 failed";
}

static int by_opcode(const void *a, const void *b) {
    return memcmp(((const Command *)a)->opcodes->bytes, ((const Command *)b)->opcodes->bytes,
                  MAX_OPCODE);
}

static Command *sorted_commands(const BoardSpec *spec) {
    size_t count = (size_t)spec->controls.command_count;
    Command *commands = NEW_ARRAY(Command, count + 1);
    qsort(memcpy(commands, spec->controls.commands, count * sizeof(Command)), count,
          sizeof(Command), by_opcode);
    return commands;
}

static void add_values(cJSON *entry, const Setting *setting) {
    if (!setting->is_list) {
        json_add_number(entry, "min", setting_min(setting));
        json_add_number(entry, "max", setting_max(setting));
    }
    json_add(entry, "default", setting_to_json(setting, setting->factory_value));
    cJSON *choices = setting->choice_count ? json_add_list(entry, "choices") : NULL;
    for (int i = 0; i < setting->choice_count; i++) {
        cJSON *choice = json_new_object();
        json_add_text(choice, "name", setting->choices[i].name);
        json_add_text(choice, "label", setting->choices[i].label);
        if (setting->choices[i].code)
            json_add_text(choice, "code", setting->choices[i].code);
        json_append(choices, choice);
    }
}

static cJSON *add_entry(cJSON *list, const char *name, const char *label) {
    cJSON *entry = json_new_object();
    json_append(list, entry);
    if (name)
        json_add_text(entry, "name", name);
    json_add_text(entry, "label", label);
    return entry;
}

static void add_command(cJSON *list, const BoardSpec *spec, const Command *command) {
    cJSON *entry = add_entry(list, command->name, command->label);
    json_add_text(entry, "command", opcode_of(command->opcodes).text);
    cJSON *spellings = json_add_list(entry, "spellings");
    for (int i = 0; i < command->opcode_count; i++)
        json_append(spellings, json_new_text(opcode_of(&command->opcodes[i]).text));
    if (command->setting == NONE) {
        json_add_text(entry, "action", action_names[command->operation.action]);
        return;
    }
    json_add_text(entry, "setting", spec->settings[command->setting].name);
    json_add_number(entry, "digits", command->digits);
    json_add_text(entry, "forms", command->forms);
    add_values(entry, command->values);
    if (command->counts_pixels)
        json_add_bool(entry, "counts_pixels", true);
}

void list_commands(const BoardSpec *spec, cJSON *list) {
    Command *commands = sorted_commands(spec);
    for (const Command *command = commands; command->name; command++) {
        if (list)
            add_command(list, spec, command);
        else if (command->setting == NONE)
            print_out("%-11s %-21s %-9s %s\n", opcode_of(command->opcodes).text, command->name, "",
                      command->label);
        else
            print_out("%-11s %-21s %-9s %s\n", opcode_of(command->opcodes).text, command->name,
                      command->forms,
                      values_of(spec, &spec->settings[command->setting], command).text);
    }
    free(commands);
}

static const char *scope_of(const BoardSpec *spec, const Setting *setting) {
    static const char *const scopes[] = {"board", "input", "mode"};
    return setting->scope == PER_SETTING ? spec->settings[setting->scope_setting].name
                                         : scopes[setting->scope];
}

void list_settings(const BoardSpec *spec, cJSON *list) {
    for (int i = 0; i < spec->setting_count; i++) {
        const Setting *setting = &spec->settings[i];
        if (!list) {
            print_out("%-21s %-9s %s\n", setting->name, default_of(spec, setting, NULL).text,
                      values_of(spec, setting, NULL).text);
            continue;
        }
        cJSON *entry = add_entry(list, setting->name, setting->label);
        json_add_text(entry, "role", role_name(setting->role));
        json_add_text(entry, "per", scope_of(spec, setting));
        add_values(entry, setting);
        const Command *command = protocol_command_for(spec, i);
        if (command)
            json_add_text(entry, "command", opcode_of(command->opcodes).text);
    }
}

static void list_page(const BoardSpec *spec, const MenuItem *page, int depth, cJSON *list) {
    for (const MenuItem *item = page->items; item && item < page->items + page->item_count;
         item++) {
        const char *setting = item->setting == NONE ? NULL : spec->settings[item->setting].name;
        cJSON *entry = list ? add_entry(list, NULL, item->label) : NULL;
        if (!entry)
            print_out("%*s%s%s%s\n", 2 * depth, "", item->label, setting ? ": " : "",
                      setting ? setting : "");
        if (entry && setting)
            json_add_text(entry, "setting", setting);
        if (entry && item->operation.action != ACTION_NONE)
            json_add_text(entry, "action", action_names[item->operation.action]);
        if (item->item_count)
            list_page(spec, item, depth + 1, entry ? json_add_list(entry, "items") : NULL);
    }
}

void list_menu(const BoardSpec *spec, cJSON *list) {
    list_page(spec, &spec->controls.menu, 0, list);
}

static void print_setting_rows(const BoardSpec *spec, const Command *commands) {
    print_out(
        "\n## Settings\n\n| Command | Setting | Values | Default | Other forms | Kept for each |\n"
        "|---|---|---|---|---|---|\n");
    for (const Command *command = commands; command->name; command++) {
        if (command->setting == NONE)
            continue;
        const Setting *setting = &spec->settings[command->setting];
        const char *quote = *command->forms ? "`" : "";
        print_out("| `%s` | `%s` | %s | %s | %s%s%s | %s |\n", opcode_of(command->opcodes).text,
                  setting->name, values_of(spec, setting, command).text,
                  default_of(spec, setting, command).text, quote, command->forms, quote,
                  setting->scope == PER_BOARD ? "" : scope_of(spec, setting));
    }
}

static void print_other_controls(const BoardSpec *spec) {
    const ControlsSpec *controls = &spec->controls;
    print_out("\n## Settings without a command\n\nThe menu or a rig's `settings` sets these.\n\n"
              "| Setting | Values | Default |\n|---|---|---|\n");
    for (int i = 0; i < spec->setting_count; i++) {
        const Setting *setting = &spec->settings[i];
        if (!protocol_command_for(spec, i))
            print_out("| `%s` | %s | %s |\n", setting->name, values_of(spec, setting, NULL).text,
                      default_of(spec, setting, NULL).text);
    }
    if (controls->remote_key_count)
        print_out("\n## Remote keys\n\n");
    for (int i = 0; i < controls->remote_key_count; i++)
        print_out("%s`%s`", i ? ", " : "", controls->remote[i].name);
    if (controls->remote_key_count)
        print_out("\n");
    if (controls->ddc_count)
        print_out("\n## DDC/CI\n\n| VCP code | Control |\n|---|---|\n");
    for (int i = 0; i < controls->ddc_count; i++) {
        const DdcControl *control = &controls->ddc[i];
        print_out("| %02X | `%s` |\n", control->code,
                  control->setting == NONE ? action_names[control->operation.action]
                                           : spec->settings[control->setting].name);
    }
    if (controls->ddc_count)
        print_out("| DF | The MCCS version, 2.2 |\n");
}

void print_command_reference(const BoardSpec *spec) {
    Command *commands = sorted_commands(spec);
    print_out(
        "# %s commands\n\n`dvemu list commands --board %s --markdown` makes this page from the "
        "board's file.\n\nThe line runs at %d baud, 8N1. Values are ASCII, and numbers are in hex. "
        "[The protocol](../protocol.md)\nexplains forms and replies.\n",
        spec->title, spec->name, spec->baud);
    print_setting_rows(spec, commands);
    print_out("\n## Operations\n\n| Command | Name | Does | Argument | Answer after the echo "
              "|\n|---|---|---|---|---|\n");
    for (const Command *command = commands; command->name; command++) {
        if (command->setting == NONE)
            print_out("| `%s` | `%s` | %s | %s | %s |\n", opcode_of(command->opcodes).text,
                      command->name, command->label, argument_of(command), answer_of(command));
    }
    print_other_controls(spec);
    free(commands);
}
