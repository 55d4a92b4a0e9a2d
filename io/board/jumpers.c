/* Jumpers, their straps, and the voltage and timing tables that rest on them. */
#include <string.h>

#include "core/spec/wiring.h"
#include "io/base/mode_lookup.h"
#include "io/board/reader.h"

/* In the order of Strap, and then a position's other keys. */
static const char *const position_keys[] = {"link",          "channels",
                                            "bits",          "mapping",
                                            "divisions",     "clock_inverted",
                                            "video_lock",    "pins_from_menu",
                                            "enable_volts",  "enable_active_high",
                                            "dimming_route", "dimming_max_volts",
                                            "fixed_dimming", "led_driver",
                                            "led_ma",        "always_on",
                                            "serial_rail",   "serial_supply_halved",
                                            "blocks",        "logic_cut",
                                            "unterminated",  "pins_high",
                                            "meaning",       "caution",
                                            "note",          NULL};

static int read_power_of_two(Json *json, const cJSON *node, int most) {
    int count = json_int(json, node, 1, most, 1);
    if (count & (count - 1))
        json_fail(json, node, "this must be 1, 2, 4 or 8");
    return count;
}

static int64_t read_unterminated(BoardReader *reader, const cJSON *node) {
    int64_t wires = 0;
    MEMBERS_OF (member, json_map(reader->json, node)) {
        int port = max_int(reader_port(reader, member, member->string), 0);
        wires |= INT64_C(1) << (WIRES_PER_PORT * port +
                                json_int(reader->json, member, 0, WIRES_PER_PORT - 1, 0));
    }
    return wires;
}

static int64_t read_strap(BoardReader *reader, Strap strap, const cJSON *node) {
    Json *json = reader->json;
    switch (strap) {
    case STRAP_LINK:
        return json_enum(json, node, link_type_names, "link", 0);
    case STRAP_CHANNELS:
    case STRAP_DIVISIONS:
        return read_power_of_two(json, node, 8);
    case STRAP_BITS:
        return 6 + 2 * json_enum(json, node, JSON_KEYS("6", "8", "10"), "depth", 1);
    case STRAP_MAPPING:
        return json_enum(json, node, lvds_mapping_names, "mapping", 0);
    case STRAP_ENABLE_MV:
        if (name_equal(json_text(json, node, ""), "open-collector"))
            return OPEN_COLLECTOR;
        return json_milli(json, node, "V", 1, 100000, 0);
    case STRAP_DIMMING_MAX_MV:
        return json_milli(json, node, "V", 1, 100000, 0);
    case STRAP_DIMMING_ROUTE:
        return json_enum(json, node, JSON_KEYS("fixed", "analog", "pwm"), "route", 0);
    case STRAP_FIXED_DIMMING:
        return json_enum(json, node, JSON_KEYS("keypad", "zero", "full"), "level", 0);
    case STRAP_LED_MA:
        return json_int(json, node, 1, 10000, 0);
    case STRAP_SERIAL_RAIL:
        return json_enum(json, node, JSON_KEYS("any", "none", "low", "high"), "rail", 0);
    case STRAP_BLOCKED_LINKS:
        return json_flags(json, node, JSON_KEYS("lvds", "ttl", "vbyone", "edp", "edp-1.1"), "link",
                          0);
    case STRAP_UNTERMINATED:
        return read_unterminated(reader, node);
    case STRAP_PINS_HIGH:
        return INT64_C(1) << json_int(json, node, 1, 31, 0);
    default:
        return json_bool(json, node, false);
    }
}

static Position read_position(BoardReader *reader, const cJSON *node) {
    Position position = {.name = arena_copy_text(&reader->spec->arena, node->string)};
    if (cJSON_IsString(node)) {
        position.meaning = reader_text(reader, node, "");
        return position;
    }
    json_object(reader->json, node, position_keys);
    position.meaning = reader_text(reader, json_get(node, "meaning"), "");
    position.caution = reader_text(reader, json_get(node, "caution"), NULL);
    position.note = reader_text(reader, json_get(node, "note"), NULL);
    StrapValue *sets = READER_ARRAY(reader, StrapValue, cJSON_GetArraySize(node));
    for (int strap = 0; strap < STRAP_COUNT; strap++) {
        const cJSON *value = json_get(node, position_keys[strap]);
        if (value)
            sets[position.set_count++] =
                (StrapValue){(Strap)strap, read_strap(reader, (Strap)strap, value)};
    }
    position.sets = sets;
    return position;
}

static void check_pattern(Json *json, const cJSON *member, int length) {
    const char *pattern = member->string;
    if ((int)strspn(pattern, "01") != length || pattern[length])
        json_fail(json, member, "this key must be %d digits, 1 for on and 0 for off", length);
}

static int read_switches(BoardReader *reader, const cJSON *node, int last, int *switches) {
    int count = 0;
    MEMBERS_OF (item, reader_list(reader, node, 1, MAX_SWITCHES))
        switches[count++] = json_int(reader->json, item, 1, last, 1);
    return count;
}

static void read_positions(BoardReader *reader, const cJSON *node, JumperField *field) {
    const cJSON *entries = reader_map(reader, node, 1, MAX_ENTRIES);
    Position *positions = READER_ARRAY(reader, Position, cJSON_GetArraySize(entries));
    MEMBERS_OF (entry, entries) {
        if (field->switch_count)
            check_pattern(reader->json, entry, field->switch_count);
        positions[field->position_count++] = read_position(reader, entry);
    }
    field->positions = positions;
}

static void read_field(BoardReader *reader, const cJSON *node, const Jumper *jumper,
                       JumperField *field) {
    Json *json = reader->json;
    json_object(json, node, JSON_KEYS("switches", "purpose", "positions", "otherwise"));
    field->purpose = reader_text(reader, json_need(json, node, "purpose"), "");
    field->switch_count = read_switches(reader, json_need(json, node, "switches"),
                                        jumper->switch_count, field->switches);
    read_positions(reader, json_need(json, node, "positions"), field);
    if (json_get(node, "otherwise")) {
        Position *otherwise = READER_ARRAY(reader, Position, 1);
        *otherwise = read_position(reader, json_get(node, "otherwise"));
        field->otherwise = otherwise;
    }
}

static int read_state(BoardReader *reader, const cJSON *node, const Jumper *jumper) {
    Error error;
    int state = 0;
    if (!reader->json->failed)
        reader_check(reader, node,
                     jumper_parse(jumper, 0, json_text(reader->json, node, ""), &state, &error),
                     &error);
    return state;
}

static void read_jumper(BoardReader *reader, const cJSON *node, Jumper *jumper) {
    Json *json = reader->json;
    jumper->name = arena_copy_text(&reader->spec->arena, node->string);
    jumper->purpose = reader_text(reader, json_need(json, node, "purpose"), "");
    jumper->assumed = reader_text(reader, json_get(node, "assumed"), NULL);
    jumper->switch_count = json_int(json, json_get(node, "switches"), 1, MAX_SWITCHES, 0);
    JumperField *fields = READER_ARRAY(reader, JumperField, jumper->switch_count + 1);
    jumper->fields = fields;
    if (jumper->switch_count) {
        json_object(json, node, JSON_KEYS("purpose", "usual", "assumed", "switches", "fields"));
        MEMBERS_OF (item, reader_list(reader, json_get(node, "fields"), 0, jumper->switch_count))
            read_field(reader, item, jumper, &fields[jumper->field_count++]);
    } else {
        json_object(json, node, JSON_KEYS("purpose", "usual", "assumed", "positions"));
        fields[jumper->field_count++].purpose = jumper->purpose;
        read_positions(reader, json_need(json, node, "positions"), fields);
        MEMBERS_OF (position, json_map(json, json_get(node, "positions")))
            jumper->picks_rail |= json_get(position, position_keys[STRAP_SERIAL_RAIL]) != NULL;
    }
    jumper->usual_state = read_state(reader, json_need(json, node, "usual"), jumper);
}

void read_jumpers(BoardReader *reader, const cJSON *root) {
    BoardSpec *spec = reader->spec;
    spec->straps = (Straps){{[STRAP_CHANNELS] = 1,
                             [STRAP_BITS] = 8,
                             [STRAP_DIVISIONS] = 1,
                             [STRAP_ENABLE_MV] = 3300,
                             [STRAP_ENABLE_ACTIVE_HIGH] = true,
                             [STRAP_DIMMING_ROUTE] = DIMMING_ANALOG,
                             [STRAP_DIMMING_MAX_MV] = 3300}};
    const cJSON *straps = json_get(json_get(root, "output"), "straps");
    Position fixed = straps ? read_position(reader, straps) : (Position){0};
    for (int i = 0; i < fixed.set_count; i++)
        spec->straps.of[fixed.sets[i].strap] = fixed.sets[i].value;

    const cJSON *entries =
        reader_map(reader, json_need(reader->json, root, "jumpers"), 1, MAX_JUMPERS);
    Jumper *jumpers = READER_ARRAY(reader, Jumper, cJSON_GetArraySize(entries));
    MEMBERS_OF (entry, entries)
        read_jumper(reader, entry, &jumpers[spec->jumper_count++]);
    spec->jumpers = reader->jumpers = jumpers;
}

/* NONE unless it is a whole jumper of the wanted kind. */
static int find_jumper(BoardReader *reader, const cJSON *node, const char *name, bool bank) {
    Error error;
    int jumper;
    int switch_number;
    if (!reader_check(reader, node,
                      spec_find_jumper(reader->spec, name, &jumper, &switch_number, &error),
                      &error))
        return NONE;
    if (switch_number == 0 && (reader->jumpers[jumper].switch_count > 0) == bank)
        return jumper;
    json_fail(reader->json, node, "this must name %s",
              bank ? "a DIP switch bank" : "a jumper header");
    return NONE;
}

static void read_voltage_row(BoardReader *reader, const cJSON *node, VoltageRow *row) {
    Json *json = reader->json;
    json_object(json, node, JSON_KEYS("input", "panel", "from", "max_amps", "jumpers"));
    row->input_mv = (int)json_milli(json, json_get(node, "input"), "V", 1, 100000, 0);
    row->panel_mv = (int)json_milli(json, json_need(json, node, "panel"), "V", 1, 100000, 0);
    row->path = (SupplyPath)json_enum(json, json_get(node, "from"),
                                      JSON_KEYS("regulator", "input", "external"), "path", 0);
    row->max_ma =
        (int)json_milli(json, json_get(node, "max_amps"), "A", 1, 100000, reader->spec->max_ma);
    row->jumpers = jumpers_usual(reader->spec);
    MEMBERS_OF (member, json_map(json, json_need(json, node, "jumpers"))) {
        int jumper = find_jumper(reader, member, member->string, false);
        if (jumper == NONE)
            return;
        row->jumpers.state[jumper] = read_state(reader, member, &reader->jumpers[jumper]);
        reader->jumpers[jumper].sets_panel_voltage = true;
    }
}

static void read_timing_entry(BoardReader *reader, const cJSON *node, TimingEntry *entry) {
    Json *json = reader->json;
    const BoardSpec *spec = reader->spec;
    json_object(json, node, JSON_KEYS("mode", "link", "channels", "lane_mbps", "panels"));
    check_pattern(json, node, spec->timings.code_switch_count);
    const cJSON *name = json_need(json, node, "mode");
    Error error;
    Mode mode = {0};
    if (name &&
        reader_check(reader, name,
                     mode_lookup(json_text(json, name, ""), spec->max_clock_hz, &mode, &error),
                     &error) &&
        (mode.timing.interlaced || mode.timing.width > spec->max_width ||
         mode.timing.height > spec->max_height || mode.timing.clock_hz > spec->max_clock_hz))
        json_fail(json, name, "this is interlaced, or beyond the limits under \"output\"");
    const cJSON *channels = json_get(node, "channels");
    const char **panels = READER_ARRAY(reader, const char *, json_count(json_get(node, "panels")));
    *entry = (TimingEntry){
        .code = arena_copy_text(&reader->spec->arena, node->string),
        .timing = mode.timing,
        .link = json_enum(json, json_get(node, "link"), link_type_names, "link", NONE),
        .channels = channels ? read_power_of_two(json, channels, 8) : NONE,
        .lane_mbps = json_int(json, json_get(node, "lane_mbps"), 1620, 8100, NONE),
        .panels = panels,
    };
    JSON_EACH (panel, json_get(node, "panels"))
        panels[entry->panel_count++] = reader_text(reader, panel, "");
}

static void read_timing_class(BoardReader *reader, const cJSON *node, TimingClass *timing_class) {
    Json *json = reader->json;
    json_object(json, node, JSON_KEYS("name", "codes", "stored"));
    check_pattern(json, node, reader->spec->timings.class_switch_count);
    const cJSON *codes = reader_map(reader, json_get(node, "codes"), 1, MAX_ENTRIES);
    TimingEntry *entries = READER_ARRAY(reader, TimingEntry, cJSON_GetArraySize(codes));
    *timing_class = (TimingClass){
        .code = arena_copy_text(&reader->spec->arena, node->string),
        .name = reader_text(reader, json_need(json, node, "name"), ""),
        .entries = entries,
        .stored = json_bool(json, json_get(node, "stored"), false),
    };
    MEMBERS_OF (code, codes)
        read_timing_entry(reader, code, &entries[timing_class->entry_count++]);
}

static void read_timings(BoardReader *reader, const cJSON *node) {
    Json *json = reader->json;
    TimingTable *table = &reader->spec->timings;
    json_object(json, node, JSON_KEYS("jumper", "class_switches", "code_switches", "classes"));
    const cJSON *name = json_need(json, node, "jumper");
    table->jumper = name ? find_jumper(reader, name, json_text(json, name, ""), true) : NONE;
    if (table->jumper == NONE)
        return;
    int last = reader->jumpers[table->jumper].switch_count;
    table->class_switch_count =
        read_switches(reader, json_need(json, node, "class_switches"), last, table->class_switches);
    table->code_switch_count =
        read_switches(reader, json_need(json, node, "code_switches"), last, table->code_switches);
    const cJSON *entries = reader_map(reader, json_need(json, node, "classes"), 1, MAX_ENTRIES);
    TimingClass *classes = READER_ARRAY(reader, TimingClass, cJSON_GetArraySize(entries));
    MEMBERS_OF (entry, entries)
        read_timing_class(reader, entry, &classes[table->class_count++]);
    table->classes = classes;
    if (entries && classes[0].entry_count == 0)
        json_fail(json, entries->child, "the first class must have \"codes\"");
}

void read_panel_tables(BoardReader *reader, const cJSON *root) {
    BoardSpec *spec = reader->spec;
    const cJSON *rows =
        reader_list(reader, json_need(reader->json, root, "voltages"), 1, MAX_ENTRIES);
    VoltageRow *voltages = READER_ARRAY(reader, VoltageRow, cJSON_GetArraySize(rows));
    MEMBERS_OF (row, rows)
        read_voltage_row(reader, row, &voltages[spec->voltage_count++]);
    spec->voltages = voltages;
    read_timings(reader, json_need(reader->json, root, "timings"));
}
