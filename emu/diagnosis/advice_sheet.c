#include "emu/diagnosis/advice_sheet.h"

#include "core/protocol/protocol.h"
#include "emu/cli/console.h"

#define HEADER_ROW "  %-5s %-8s %-47s %s\n"

bool sheet_has_jumper(const Setup *advised, int jumper) {
    const Jumper *header = &advised->board->jumpers[jumper];
    bool serial = advised->panel.link == LINK_VBYONE || advised->panel.link == LINK_EDP;
    bool picks_a_rail = serial && header->field_count > 0 &&
                        field_sets_any(&header->fields[0], STRAP_BIT(STRAP_SERIAL_RAIL));
    return advised->wiring.jumpers.state[jumper] != JUMPER_UNSET &&
           !(picks_a_rail && advised->panel.supply_mv == UNKNOWN);
}

static void print_rule(const char *margin, int switches) {
    print_out("%s+", margin);
    for (int i = 0; i < switches; i++)
        print_out("---");
    print_out("+\n");
}

/* Seen from above with position 1 on the left, as the numbers printed on the bank read. */
static void draw_bank(const Jumper *bank, int state) {
    print_rule("        ", bank->switch_count);
    for (int on = 1; on >= 0; on--) {
        print_out("    %-3s |", on ? "ON" : "OFF");
        for (int i = 0; i < bank->switch_count; i++)
            print_out("%s", (state >> i & 1) == on ? "[#]" : "[ ]");
        print_out("|\n");
    }
    print_rule("        ", bank->switch_count);
    print_out("        ");
    for (int i = 1; i <= bank->switch_count; i++)
        print_out("%3d", i);
    print_out("\n");
}

static void print_timing_row(const Setup *advised) {
    TimingChoice choice = timing_choice_of(advised->board, &advised->wiring.jumpers);
    if (advised->wiring.has_custom_timing) {
        print_out("    Timing: the custom firmware's, whatever the table says\n");
    } else if (choice.entry) {
        print_out("    Timing: class %s, %dx%d", choice.timing_class->name,
                  choice.entry->timing.width, choice.entry->timing.height);
        for (int i = 0; i < choice.entry->panel_count; i++)
            print_out("%s%s", i ? ", " : "; the manual's row for ", choice.entry->panels[i]);
        print_out("\n");
    } else if (choice.timing_class) {
        print_out("    Timing: class %s, the one saved by the commands below\n",
                  choice.timing_class->name);
    }
}

static void print_bank(const Setup *advised, int jumper) {
    const Jumper *bank = &advised->board->jumpers[jumper];
    int state = advised->wiring.jumpers.state[jumper];
    char digits[MAX_SWITCHES + 1];
    Text text = TEXT_IN(digits);
    jumper_describe(&text, bank, state);
    print_out("\n  %s = %s  (%s)\n", bank->name, digits, bank->purpose);
    draw_bank(bank, state);
    if (jumper == advised->board->timings.jumper)
        print_timing_row(advised);
    for (int f = 0; f < bank->field_count; f++) {
        const JumperField *field = &bank->fields[f];
        const Position *position = field_position(field, state);
        for (int i = 0; position && i < field->switch_count; i++)
            print_out("%s%d", i ? "," : "    ", field->switches[i]);
        if (position)
            print_out(" %s: %s\n", field->purpose, position->meaning);
    }
}

static void print_header(const Setup *advised, int jumper) {
    const Jumper *header = &advised->board->jumpers[jumper];
    if (!sheet_has_jumper(advised, jumper)) {
        print_out(HEADER_ROW, header->name, "?", header->purpose, "NOT ADVISED: see below");
        return;
    }
    const Position *position = &header->fields[0].positions[advised->wiring.jumpers.state[jumper]];
    print_out(HEADER_ROW, header->name, position->name, header->purpose, position->meaning);
}

void sheet_print_jumpers(const Setup *advised) {
    const BoardSpec *board = advised->board;
    print_out("\nJumpers\n");
    for (int j = 0; j < board->jumper_count; j++) {
        if (board->jumpers[j].switch_count == 0)
            print_header(advised, j);
    }
    print_out("\nSwitches (# marks the slider)\n");
    for (int j = 0; j < board->jumper_count; j++) {
        if (board->jumpers[j].switch_count > 0)
            print_bank(advised, j);
    }
}

SettingList sheet_settings(const Setup *advised) {
    TimingChoice choice = timing_choice_of(advised->board, &advised->wiring.jumpers);
    bool stored = choice.timing_class && choice.timing_class->stored;
    SettingList list = {.count = 0};
    for (int i = 0; i < advised->settings.count; i++) {
        Assignment assignment = advised->settings.of[i];
        const Setting *setting = &advised->board->settings[assignment.setting];
        if (setting->role == ROLE_TIMING ? stored : assignment.value != setting->factory_value)
            list.of[list.count++] = assignment;
    }
    return list;
}

static void add_command(cJSON *list, const BoardSpec *board, const Command *command,
                        const Assignment *assignment) {
    char notation[128];
    char meaning[128];
    Bytes bytes = {0};
    Text text = TEXT_IN(meaning);
    if (assignment) {
        const Setting *setting = &board->settings[assignment->setting];
        protocol_add_value(&bytes, board, command, assignment->value);
        text_add(&text, "%s = ", setting->name);
        setting_describe(&text, setting, assignment->value);
    } else {
        text_add(&text, "save them; then switch the board off and on");
    }
    text = TEXT_IN(notation);
    protocol_describe_opcode(&text, command->opcodes);
    text_add(&text, "%s", bytes.length ? " " : "");
    bytes_describe(&text, bytes.data, bytes.length);
    bytes_free(&bytes);
    cJSON *item = cJSON_CreateObject();
    cJSON_AddStringToObject(item, "bytes", notation);
    cJSON_AddStringToObject(item, "meaning", meaning);
    cJSON_AddItemToArray(list, item);
}

static bool commits_any(const Operation *operation, const SettingList *settings) {
    for (int i = 0; operation->action == ACTION_COMMIT && i < operation->setting_count; i++) {
        for (int s = 0; s < settings->count; s++) {
            if (settings->of[s].setting == operation->settings[i].setting)
                return true;
        }
    }
    return false;
}

cJSON *sheet_commands(const BoardSpec *board, const SettingList *settings) {
    cJSON *list = cJSON_CreateArray();
    for (int i = 0; i < settings->count; i++) {
        const Command *command = protocol_command_for(board, settings->of[i].setting);
        if (command)
            add_command(list, board, command, &settings->of[i]);
    }
    for (int i = 0; i < board->controls.command_count; i++) {
        if (commits_any(&board->controls.commands[i].operation, settings))
            add_command(list, board, &board->controls.commands[i], NULL);
    }
    return list;
}
