/* The key "connectors", and the "pin_tables" that they share. */
#include <stdlib.h>
#include <string.h>

#include "io/board/reader.h"

enum { MAX_CONNECTORS = 100, MAX_PINS = 200, MAX_CABLES = 16, LONGEST_NAME = 16 };

/* "NAME", or ["NAME", "function"]. A name alone tells the function only of the plainest pins. */
static void read_pin(BoardReader *reader, const cJSON *node, BoardPin *pin) {
    Json *json = reader->json;
    if (!cJSON_IsArray(node)) {
        pin->name = reader_text(reader, node, "");
        if (name_equal(pin->name, "GND"))
            pin->function.kind = PIN_GROUND;
        else if (!pin_function_parse(pin->name, &pin->function) || pin->function.kind > PIN_OTHER)
            pin->function = (PinFunction){.kind = PIN_OTHER};
    } else if (reader_list(reader, node, 2, 2)) {
        pin->name = reader_text(reader, node->child, "");
        const char *function = json_text(json, node->child->next, "");
        if (!pin_function_parse(function, &pin->function) || pin->function.kind == PIN_SUPPLY_IN)
            json_fail(json, node,
                      "unknown function '%.40s'. 'dvemu list connectors --json' shows them in use",
                      function);
    }
}

/* A pin that is given again keeps its place, so that a file can correct one pin of a run. */
static void put_pin(BoardReader *reader, const cJSON *node, BoardPin *pins, int *count,
                    BoardPin pin) {
    int place = 0;
    while (place < *count && !name_equal(pins[place].number, pin.number))
        place++;
    if (place == MAX_PINS) {
        json_fail(reader->json, node, "a connector has at most %d pins", MAX_PINS);
        return;
    }
    pin.number = arena_copy_text(&reader->spec->arena, pin.number);
    pins[place] = pin;
    *count = max_int(*count, place + 1);
}

static void read_run(BoardReader *reader, const cJSON *member, BoardPin *pins, int *count,
                     BoardPin pin) {
    char *end, number[LONGEST_NAME];
    long first = strtol(member->string, &end, 10);
    long last = *end == '-' ? strtol(end + 1, &end, 10) : 0;
    if (*end || first < 1 || last <= first || last > MAX_PINS)
        json_fail(reader->json, member, "write a pin as \"7\" or \"C1\", and a run as \"1-5\"");
    for (long i = first; i <= last && !reader->json->failed; i++) {
        TEXT_FORMAT(number, "%d", (int)i);
        pin.number = number;
        put_pin(reader, member, pins, count, pin);
    }
}

static bool is_short_name(const char *name) {
    return *name && strlen(name) < LONGEST_NAME && !strpbrk(name, ".-");
}

static void read_pins(BoardReader *reader, const cJSON *node, Connector *connector) {
    Json *json = reader->json;
    const cJSON *table = node;
    if (cJSON_IsString(node))
        table = json_get(json_get(json->root, "pin_tables"), node->valuestring);
    if (node && !table)
        json_fail(json, node, "\"pin_tables\" has no '%.40s'", node->valuestring);
    BoardPin pins[MAX_PINS];
    int count = 0;
    MEMBERS_OF (member, reader_map(reader, table, 0, MAX_PINS)) {
        BoardPin pin = {connector, member->string, "", {0}};
        read_pin(reader, member, &pin);
        if (is_short_name(member->string))
            put_pin(reader, member, pins, &count, pin);
        else
            read_run(reader, member, pins, &count, pin);
    }
    connector->pins =
        memcpy(READER_ARRAY(reader, BoardPin, count), pins, (size_t)count * sizeof *pins);
    connector->pin_count = count;
}

static void read_cables(BoardReader *reader, const cJSON *node, Connector *connector) {
    const cJSON *object = reader_map(reader, node, 0, MAX_CABLES);
    CablePart *cables = READER_ARRAY(reader, CablePart, cJSON_GetArraySize(object));
    connector->cables = cables;
    MEMBERS_OF (member, object)
        cables[connector->cable_count++] = (CablePart){
            arena_copy_text(&reader->spec->arena, member->string), reader_text(reader, member, "")};
}

static void read_connector(BoardReader *reader, const cJSON *member, Connector *connector) {
    Json *json = reader->json;
    const cJSON *node = json_object(json, member,
                                    JSON_KEYS("purpose", "type", "mate", "note", "assumed", "link",
                                              "pin_ma", "cables", "pins"));
    if (!is_short_name(member->string))
        json_fail(json, member, "name a connector as the board does, such as \"J3\"");
    *connector = (Connector){
        .name = arena_copy_text(&reader->spec->arena, member->string),
        .purpose = reader_text(reader, json_get(node, "purpose"), ""),
        .type = reader_text(reader, json_get(node, "type"), NULL),
        .mate = reader_text(reader, json_get(node, "mate"), NULL),
        .note = reader_text(reader, json_get(node, "note"), NULL),
        .assumed = reader_text(reader, json_get(node, "assumed"), NULL),
        .link = json_enum(json, json_get(node, "link"), link_type_names, "link", NONE),
        .pin_ma = json_int(json, json_get(node, "pin_ma"), 1, 50000, 0),
    };
    read_cables(reader, json_get(node, "cables"), connector);
    read_pins(reader, json_get(node, "pins"), connector);
}

void read_connectors(BoardReader *reader, const cJSON *root) {
    json_map(reader->json, json_get(root, "pin_tables"));
    const cJSON *object = reader_map(reader, json_get(root, "connectors"), 0, MAX_CONNECTORS);
    Connector *all = READER_ARRAY(reader, Connector, cJSON_GetArraySize(object));
    Connectors *connectors = &reader->spec->connectors;
    connectors->of = all;
    MEMBERS_OF (member, object)
        read_connector(reader, member, &all[connectors->count++]);
}
