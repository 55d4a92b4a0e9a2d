/* Ports, supply, LEDs and times. */
#include <string.h>

#include "io/base/mode_lookup.h"
#include "io/board/reader.h"

enum { LONGEST_WAIT_MS = 3600000 };

static int read_clock_hz(Json *json, const cJSON *node, int fallback_mhz) {
    return (int)json_milli(json, node, "MHz", 1000, 1000000, fallback_mhz * INT64_C(1000)) * 1000;
}

static Duration read_ms(Json *json, const cJSON *node, int least, int fallback) {
    return json_int(json, node, least, LONGEST_WAIT_MS, fallback) * MILLISECOND;
}

/* Empty where it is left out. */
static PanelSize read_size(Json *json, const cJSON *node) {
    enum { LONGEST_SIDE = 8192 };
    ModeRequest request = {0};
    if (!node)
        return (PanelSize){0, 0};
    if (mode_parse(json_text(json, node, ""), &request) &&
        max_int(request.width, request.height) <= LONGEST_SIDE)
        return (PanelSize){request.width, request.height};
    json_fail(json, node, "write a size such as 1024x600");
    return (PanelSize){0, 0};
}

static void add_mode(BoardReader *reader, const cJSON *node, Port *port, Mode *modes) {
    Error error;
    if (port->mode_count == MAX_ENTRIES)
        json_fail(reader->json, node, "a port has at most %d modes", MAX_ENTRIES);
    else if (reader_check(reader, node,
                          mode_lookup(json_text(reader->json, node, ""), port->max_clock_hz,
                                      &modes[port->mode_count], &error),
                          &error))
        port->mode_count++;
}

/* Each entry is a mode, or the name of one of the file's mode tables. */
static void read_modes(BoardReader *reader, const cJSON *node, const cJSON *tables, Port *port) {
    Mode modes[MAX_ENTRIES];
    JSON_EACH (entry, node) {
        const cJSON *table = json_get(tables, json_text(reader->json, entry, ""));
        JSON_EACH (mode, table ? table : entry)
            add_mode(reader, mode, port, modes);
    }
    if (node && port->mode_count == 0)
        json_fail(reader->json, node, "a port needs at least one mode");
    port->modes = memcpy(READER_ARRAY(reader, Mode, port->mode_count), modes,
                         (size_t)port->mode_count * sizeof(Mode));
}

static void read_port(BoardReader *reader, const cJSON *node, const cJSON *tables, Port *port) {
    Json *json = reader->json;
    json_object(json, node,
                JSON_KEYS("label", "kind", "modes", "max_clock_mhz", "encodings", "syncs", "bits",
                          "switching_ms", "group", "accessory", "displaced_by", "only_60_hz_from"));
    port->name = arena_copy_text(&reader->spec->arena, node->string);
    port->label = reader_text(reader, json_get(node, "label"), port->name);
    port->kind =
        (PortKind)json_enum(json, json_need(json, node, "kind"), port_kind_names, "kind", 0);
    port->max_clock_hz = read_clock_hz(json, json_get(node, "max_clock_mhz"), 165);
    PanelSize large = read_size(json, json_get(node, "only_60_hz_from"));
    port->only_60_hz_pixels = large.width * large.height;
    port->encodings = json_flags(json, json_get(node, "encodings"), encoding_names, "encoding",
                                 1U << ENCODING_RGB);
    port->syncs =
        json_flags(json, json_get(node, "syncs"), sync_kind_names, "sync", 1U << SYNC_SEPARATE);
    port->max_bits = json_int(json, json_get(node, "bits"), 8, 10, 8);
    port->switching_time = read_ms(json, json_get(node, "switching_ms"), 1,
                                   port_kind_is_analog(port->kind) ? 1800 : 2200);
    port->group = json_int(json, json_get(node, "group"), 0, MAX_PORTS, 0);
    port->accessory =
        json_flags(json, json_get(node, "accessory"), accessory_names, "accessory", 0);
    port->displaced_by =
        json_flags(json, json_get(node, "displaced_by"), accessory_names, "accessory", 0);
    read_modes(reader, json_need(json, node, "modes"), tables, port);
}

static void read_serial(BoardReader *reader, const cJSON *node) {
    Json *json = reader->json;
    BoardSpec *spec = reader->spec;
    json_object(json, node, JSON_KEYS("baud", "refresh_unit_hz", "ports"));
    spec->baud = json_int(json, json_need(json, node, "baud"), 50, 4000000, 9600);
    spec->refresh_unit_millihz =
        (int)json_milli(json, json_get(node, "refresh_unit_hz"), "Hz", 100, 1000, 1000);
    const cJSON *entries = reader_map(reader, json_need(json, node, "ports"), 1, MAX_SERIAL_PORTS);
    SerialPort *ports = READER_ARRAY(reader, SerialPort, MAX_SERIAL_PORTS);
    MEMBERS_OF (entry, entries) {
        json_object(json, entry, JSON_KEYS("buffer", "network"));
        ports[spec->serial_port_count++] = (SerialPort){
            .name = arena_copy_text(&spec->arena, entry->string),
            .buffer_size = json_int(json, json_get(entry, "buffer"), 1, 65536, 380),
            .network = json_bool(json, json_get(entry, "network"), false),
        };
    }
    spec->serial_ports = ports;
}

void read_ports(BoardReader *reader, const cJSON *root) {
    Json *json = reader->json;
    const cJSON *tables = json_map(json, json_get(root, "mode_tables"));
    Port *ports = READER_ARRAY(reader, Port, MAX_PORTS);
    MEMBERS_OF (entry, reader_map(reader, json_need(json, root, "ports"), 1, MAX_PORTS))
        read_port(reader, entry, tables, &ports[reader->spec->port_count++]);
    reader->spec->ports = ports;
    read_serial(reader, json_need(json, root, "serial"));
}

static void read_sizes_on_request(BoardReader *reader, const cJSON *node) {
    BoardSpec *spec = reader->spec;
    PanelSize *sizes = READER_ARRAY(reader, PanelSize, cJSON_GetArraySize(node));
    MEMBERS_OF (item, reader_list(reader, node, 0, MAX_ENTRIES))
        sizes[spec->size_on_request_count++] = read_size(reader->json, item);
    spec->sizes_on_request = sizes;
}

static void read_output(BoardReader *reader, const cJSON *node) {
    Json *json = reader->json;
    BoardSpec *spec = reader->spec;
    json_object(json, node,
                JSON_KEYS("links", "max_width", "max_height", "max_clock_mhz", "sizes_on_request",
                          "sequence_ms", "straps"));
    read_sizes_on_request(reader, json_get(node, "sizes_on_request"));
    spec->links = json_flags(json, json_need(json, node, "links"), link_type_names, "link", 0);
    spec->max_width = json_int(json, json_need(json, node, "max_width"), 64, 8192, 0);
    spec->max_height = json_int(json, json_need(json, node, "max_height"), 64, 8192, 0);
    spec->max_clock_hz = read_clock_hz(json, json_need(json, node, "max_clock_mhz"), 0);
    Duration waits[6] = {0};
    int count = 0;
    MEMBERS_OF (wait, reader_list(reader, json_need(json, node, "sequence_ms"), 6, 6))
        waits[count++] = read_ms(json, wait, 0, 0);
    spec->sequence = (PowerSequence){waits[0], waits[1], waits[2], waits[3], waits[4], waits[5]};
}

static int read_limit(Json *json, const cJSON *node, const char *unit) {
    return (int)json_milli(json, node, unit, 1, 100000, 0);
}

static void read_supply(BoardReader *reader, const cJSON *node) {
    enum { MOST_SUPPLIES = 8 };
    Json *json = reader->json;
    BoardSpec *spec = reader->spec;
    json_object(json, node,
                JSON_KEYS("volts", "tolerance_percent", "max_amps", "backlight_amps", "input_amps",
                          "own_watts", "accessory_volts"));
    int *supplies = READER_ARRAY(reader, int, MOST_SUPPLIES);
    int least_mv = 1000;
    MEMBERS_OF (volts, reader_list(reader, json_need(json, node, "volts"), 1, MOST_SUPPLIES)) {
        least_mv = (int)json_milli(json, volts, "V", least_mv, 100000, least_mv);
        supplies[spec->supply_count++] = least_mv;
    }
    spec->supplies_mv = supplies;
    spec->supply_tolerance_percent = json_int(json, json_get(node, "tolerance_percent"), 0, 50, 5);
    spec->max_ma = read_limit(json, json_get(node, "max_amps"), "A");
    spec->max_backlight_ma = read_limit(json, json_get(node, "backlight_amps"), "A");
    spec->max_input_ma = read_limit(json, json_get(node, "input_amps"), "A");
    spec->own_mw = read_limit(json, json_get(node, "own_watts"), "W");
    const cJSON *rated = json_object(json, json_get(node, "accessory_volts"), accessory_names);
    for (int i = 0; i < ACCESSORY_COUNT; i++)
        spec->accessory_mv[i] = read_limit(json, json_get(rated, accessory_names[i]), "V");
}

static void read_environment(BoardReader *reader, const cJSON *root) {
    Json *json = reader->json;
    BoardSpec *spec = reader->spec;
    const cJSON *range = reader_list(reader, json_get(root, "operating_celsius"), 2, 2);
    spec->min_celsius = json_int(json, cJSON_GetArrayItem(range, 0), -273, 500, 0);
    spec->max_celsius = json_int(json, cJSON_GetArrayItem(range, 1), spec->min_celsius, 500, 0);
    const cJSON *entries = reader_map(reader, json_get(root, "cautions"), 0, MAX_ENTRIES);
    Caution *cautions = READER_ARRAY(reader, Caution, cJSON_GetArraySize(entries));
    MEMBERS_OF (entry, entries)
        cautions[spec->caution_count++] =
            (Caution){arena_copy_text(&spec->arena, entry->string), reader_text(reader, entry, "")};
    spec->cautions = cautions;
}

static void read_leds(BoardReader *reader, const cJSON *node) {
    Json *json = reader->json;
    Led *leds = READER_ARRAY(reader, Led, cJSON_GetArraySize(node));
    MEMBERS_OF (entry, reader_map(reader, node, 0, 8)) {
        json_object(json, entry, JSON_KEYS("shows", "swapped"));
        leds[reader->spec->led_count++] = (Led){
            .name = arena_copy_text(&reader->spec->arena, entry->string),
            .function = (LedFunction)json_enum(
                json, json_need(json, entry, "shows"),
                JSON_KEYS("power", "backlight", "signal", "picture", "rail", "lock"),
                "LED function", 0),
            .swapped = json_bool(json, json_get(entry, "swapped"), false),
        };
    }
    reader->spec->leds = leds;
}

static void read_times(BoardReader *reader, const cJSON *node) {
    Json *json = reader->json;
    BoardSpec *spec = reader->spec;
    json_object(json, node,
                JSON_KEYS("boot", "seek_each_port", "banner", "auto_power_off", "pip_auto_off",
                          "power_hold", "key_repeat_delay", "key_repeat_interval"));
    spec->times.boot = read_ms(json, json_get(node, "boot"), 1, 1000);
    spec->times.seek_each_port = read_ms(json, json_get(node, "seek_each_port"), 1, 500);
    spec->times.banner = read_ms(json, json_get(node, "banner"), 1, 3000);
    spec->times.auto_power_off = read_ms(json, json_get(node, "auto_power_off"), 1, 30000);
    spec->times.pip_auto_off = read_ms(json, json_get(node, "pip_auto_off"), 1, 30000);
    spec->times.power_hold = read_ms(json, json_get(node, "power_hold"), 1, 3500);
    spec->times.key_repeat_delay = read_ms(json, json_get(node, "key_repeat_delay"), 1, 500);
    spec->times.key_repeat_interval = read_ms(json, json_get(node, "key_repeat_interval"), 10, 100);
}

static void read_light_curves(BoardReader *reader, const cJSON *node) {
    static const char *const keys[] = {"default", "whiteboard", "levels_mv", NULL};
    Json *json = reader->json;
    json_object(json, node, keys);
    const cJSON *levels =
        reader_list(reader, json_need(json, node, "levels_mv"), 1, MAX_LIGHT_STEPS);
    int count = cJSON_GetArraySize(levels);
    for (int curve = 0; curve < CURVE_USER; curve++) {
        LightTable *table = &reader->spec->light_curves[curve];
        MEMBERS_OF (percent, reader_list(reader, json_get(node, keys[curve]), count, count)) {
            table->level_mv[table->count] =
                json_int(json, cJSON_GetArrayItem(levels, table->count), 0, 5000, 0);
            table->percent[table->count++] = name_equal(json_text(json, percent, ""), "off")
                                                 ? LIGHT_OFF
                                                 : json_int(json, percent, 0, 100, 0);
        }
    }
}

void read_hardware(BoardReader *reader, const cJSON *root) {
    Json *json = reader->json;
    BoardSpec *spec = reader->spec;
    spec->accessories =
        json_flags(json, json_get(root, "accessories"), accessory_names, "accessory", 0);
    spec->audio_needs_accessory = json_bool(json, json_get(root, "audio_needs_accessory"), false);
    spec->overscan_percent = json_int(json, json_get(root, "overscan_percent"), 0, 50, 5);
    const cJSON *eeprom = json_object(json, json_get(root, "eeprom"), JSON_KEYS("writes", "years"));
    spec->eeprom_writes = json_int(json, json_get(eeprom, "writes"), 1000, 1000000000, 1000000);
    spec->eeprom_years = json_int(json, json_get(eeprom, "years"), 1, 50, 3);
    read_output(reader, json_need(json, root, "output"));
    read_supply(reader, json_need(json, root, "supply"));
    read_environment(reader, root);
    read_leds(reader, json_get(root, "leds"));
    read_times(reader, json_get(root, "times_ms"));
    read_light_curves(reader, json_get(root, "light_curves"));
}
