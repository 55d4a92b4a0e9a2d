#include "emu/cli/arguments.h"
#include "emu/cli/commands/list_connectors.h"
#include "emu/cli/commands/list_controls.h"
#include "emu/cli/commands/list_panels.h"
#include "emu/cli/console.h"
#include "emu/rig/config.h"
#include "emu/rig_file/read.h"
#include "io/board/file.h"
#include "io/media/disk.h"
#include "video/source/patterns/pattern.h"

typedef enum {
    BOARDS,
    PANELS,
    MODES,
    PATTERNS,
    JUMPERS,
    CONNECTORS,
    COMMANDS,
    SETTINGS,
    MENU
} Topic;

static const char *const topics[] = {"boards",     "panels",   "modes",    "patterns", "jumpers",
                                     "connectors", "commands", "settings", "menu",     NULL};

static cJSON *add_object(cJSON *list) {
    cJSON *object = json_new_object();
    json_append(list, object);
    return object;
}

static void add_flag_names(cJSON *object, const char *key, unsigned flags,
                           const char *const *names) {
    cJSON *list = json_add_list(object, key);
    for (int i = 0; names[i]; i++) {
        if (flags >> i & 1U)
            json_append(list, json_new_text(names[i]));
    }
}

/* Each of these adds to `list`, or prints when that is NULL. */
static void list_board(const BoardSpec *spec, cJSON *list) {
    if (!list) {
        print_out("%-9s %-13s %s\n", spec->name, spec->title, spec->summary);
        return;
    }
    cJSON *board = add_object(list);
    json_add_text(board, "name", spec->name);
    json_add_text(board, "title", spec->title);
    json_add_text(board, "summary", spec->summary);
    json_add_number(board, "baud", spec->baud);
    json_add_number(board, "max_width", spec->max_width);
    json_add_number(board, "max_height", spec->max_height);
    cJSON *ports = json_add_list(board, "ports");
    for (int i = 0; i < spec->port_count; i++)
        json_append(ports, json_new_text(spec->ports[i].name));
    add_flag_names(board, "links", spec->links, link_type_names);
    add_flag_names(board, "accessories", spec->accessories, accessory_names);
}

static bool list_boards(cJSON *list, Error *error) {
    char name[32];
    for (int i = 0; board_builtin_name(i, name); i++) {
        BoardSpec *spec = list ? board_load(NULL, name, error) : board_load_identity(name, error);
        if (!spec)
            return false;
        list_board(spec, list);
        board_spec_free(spec);
    }
    return true;
}

static void list_patterns(cJSON *list) {
    for (int i = 0; i < pattern_count; i++) {
        if (!list) {
            print_out("%-14s %s\n", patterns[i].name, patterns[i].description);
            continue;
        }
        cJSON *pattern = add_object(list);
        json_add_text(pattern, "name", patterns[i].name);
        json_add_text(pattern, "description", patterns[i].description);
        json_add_bool(pattern, "moves", patterns[i].moves);
    }
}

static void list_modes(const BoardSpec *spec, cJSON *list) {
    for (const Port *port = spec->ports; port < spec->ports + spec->port_count; port++) {
        for (const Mode *mode = port->modes; mode < port->modes + port->mode_count; mode++) {
            const Timing *timing = &mode->timing;
            if (!list) {
                print_out("%-11s %-18s %7.2f MHz %7.2f kHz %6.2f Hz\n", port->name, mode->name,
                          timing->clock_hz / 1e6, timing_line_rate_hz(timing) / 1e3,
                          timing_refresh_millihz(timing) / 1e3);
                continue;
            }
            cJSON *entry = add_object(list);
            json_add_text(entry, "name", mode->name);
            json_add_text(entry, "port", port->name);
            json_add_number(entry, "width", timing->width);
            json_add_number(entry, "height", timing->height);
            json_add_bool(entry, "interlaced", timing->interlaced);
            json_add_number(entry, "refresh_hz", timing_refresh_millihz(timing) / 1e3);
            json_add_number(entry, "clock_mhz", timing->clock_hz / 1e6);
            json_add_number(entry, "htotal", timing_htotal(timing));
            json_add_number(entry, "vtotal", timing_vtotal(timing));
        }
    }
}

static void list_field(const Jumper *jumper, const JumperField *field, cJSON *entry) {
    if (field->switch_count && entry) {
        entry = add_object(cJSON_GetObjectItem(entry, "fields"));
        json_add(entry, "switches", cJSON_CreateIntArray(field->switches, field->switch_count));
        json_add_text(entry, "purpose", field->purpose);
    } else if (field->switch_count) {
        print_out("  %s.%d", jumper->name, field->switches[0]);
        if (field->switch_count > 1)
            print_out(" to %d", field->switches[field->switch_count - 1]);
        print_out(": %s\n", field->purpose);
    }
    cJSON *positions = entry ? json_add_object(entry, "positions") : NULL;
    for (const Position *at = field->positions; at < field->positions + field->position_count;
         at++) {
        if (positions)
            json_add_text(positions, at->name, at->meaning);
        else
            print_out("    %-10s %s\n",
                      field->switch_count != 1 ? at->name
                      : at->name[0] == '1'     ? "on"
                                               : "off",
                      at->meaning);
    }
}

static void list_timings(const BoardSpec *spec, cJSON *list) {
    const TimingTable *table = &spec->timings;
    for (const TimingClass *group = table->classes; group < table->classes + table->class_count;
         group++) {
        for (int i = 0; i < group->entry_count + group->stored; i++) {
            const TimingEntry *entry = i < group->entry_count ? &group->entries[i] : NULL;
            int state =
                switches_set(table->class_switches, table->class_switch_count, group->code, 0);
            char position[32];
            char meaning[256] = "The timing saved over the serial line";
            if (entry) {
                state = switches_set(table->code_switches, table->code_switch_count, entry->code,
                                     state);
                Text text = TEXT_IN(meaning);
                text_add(&text, "%dx%d", entry->timing.width, entry->timing.height);
                if (entry->link != NONE)
                    text_add(&text, " on %s", link_type_names[entry->link]);
                for (int p = 0; p < entry->panel_count; p++)
                    text_add(&text, "%s%s", p ? ", " : ": ", entry->panels[p]);
            }
            Text text = TEXT_IN(position);
            jumper_describe(&text, &spec->jumpers[table->jumper], state);
            if (list)
                json_add_text(list, position, meaning);
            else
                print_out("    %-10s %s\n", position, meaning);
        }
    }
}

static void list_jumpers(const BoardSpec *spec, cJSON *list) {
    for (int i = 0; i < spec->jumper_count; i++) {
        const Jumper *jumper = &spec->jumpers[i];
        cJSON *entry = list ? add_object(list) : NULL;
        if (entry) {
            json_add_text(entry, "name", jumper->name);
            json_add_text(entry, "purpose", jumper->purpose);
        } else {
            print_out("%s: %s\n", jumper->name, jumper->purpose);
        }
        if (entry && jumper->switch_count) {
            json_add_number(entry, "switches", jumper->switch_count);
            json_add_list(entry, "fields");
        }
        if (i == spec->timings.jumper)
            list_timings(spec, entry ? json_add_object(entry, "timings") : NULL);
        for (int f = 0; f < jumper->field_count; f++)
            list_field(jumper, &jumper->fields[f], entry);
    }
}

static bool list_of_board(Topic topic, const Arguments *arguments, cJSON *list, Error *error) {
    static void (*const listers[])(const BoardSpec *, cJSON *) = {
        [BOARDS] = list_board,      [MODES] = list_modes,
        [JUMPERS] = list_jumpers,   [CONNECTORS] = list_connectors,
        [COMMANDS] = list_commands, [SETTINGS] = list_settings,
        [MENU] = list_menu,
    };
    const char *name = option_value(arguments, "board");
    BoardSpec *spec = board_load(&disk_loader, name ? name : DEFAULT_BOARD, error);
    if (!spec)
        return false;
    if (topic == COMMANDS && !list && option_value(arguments, "markdown"))
        print_command_reference(spec);
    else
        listers[topic](spec, list);
    board_spec_free(spec);
    return true;
}

static int run_list(const Arguments *arguments) {
    Error error;
    int topic;
    if (!name_parse(topics, first_operand(arguments) ? first_operand(arguments) : "", "list",
                    &topic, &error))
        return print_failure(&error);
    bool json = option_value(arguments, "json");
    if (topic != PANELS && (arguments->operand_count > 1 || option_value(arguments, "size") ||
                            option_value(arguments, "link"))) {
        error_set(&error, "only 'list panels' takes a search word, --size and --link");
        return print_failure(&error);
    }
    cJSON *list = json ? json_new_list() : NULL;
    bool listed = true;
    if (topic == PANELS)
        listed = list_panels(arguments, list, &error);
    else if (topic == PATTERNS)
        list_patterns(list);
    else if (topic == BOARDS && !option_value(arguments, "board"))
        listed = list_boards(list, &error);
    else
        listed = list_of_board((Topic)topic, arguments, list, &error);
    if (!listed) {
        json_delete(list);
        return print_failure(&error);
    }
    if (list)
        print_json(list);
    return EXIT_FINE;
}

static const Option options[] = {
    {"board", "NAME|FILE",
     "Whose modes, jumpers, connectors, commands, settings or menu (default " DEFAULT_BOARD ")", 0},
    {"size", "WIDTHxHEIGHT", "Only panels of this size, such as 1024x768", 0},
    {"link", "LINK", "Only panels known to have this link: lvds, ttl, vbyone or edp", 0},
    {"json", .help = "Print the list as JSON"},
    {"markdown", .help = "Print the commands as a reference page"},
    {0},
};

const Subcommand list_command = {
    .name = "list",
    .usage =
        "boards|panels [WORD...]|modes|patterns|jumpers|connectors|commands|settings|menu [--json]",
    .summary = "List boards, panels, modes, patterns, or a board's jumpers, connectors and more",
    .example = "dvemu list commands --board svh-1920\n"
               "dvemu list panels innolux --size 1280x800 --link lvds\n",
    .options = {options},
    .max_operands = ANY_NUMBER,
    .run = run_list,
};
