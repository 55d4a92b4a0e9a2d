#include "io/panel/json.h"

#include <stdlib.h>
#include <string.h>

#include "io/json/read.h"
#include "io/panel/options.h"

#define AT(member) offsetof(PanelSpec, member)
#define VOLTS FIELD_THOUSANDTHS, 1000, 60000, .unit = "V"
#define DELAY FIELD_WHOLE, 0, 60000, .has_limits = true

/* In the order of PanelKey. */
const PanelField panel_fields[PANEL_FIELD_COUNT] = {
    {NULL, "width", AT(width), FIELD_WHOLE, PANEL_MIN_SIDE, .max = PANEL_MAX_SIDE},
    {NULL, "height", AT(height), FIELD_WHOLE, PANEL_MIN_SIDE, .max = PANEL_MAX_SIDE},
    {NULL, "link", AT(link), FIELD_NAME, .names = link_type_names},
    {NULL, "channels", AT(channels), FIELD_WHOLE, 1, .max = MAX_LINK_CHANNELS},
    {NULL, "bits", AT(bits), FIELD_WHOLE, 6, .max = 10},
    {NULL, "mapping", AT(mapping), FIELD_NAME, .names = lvds_mapping_names},
    {NULL, "divisions", AT(divisions), FIELD_WHOLE, 1, .max = 8},
    {NULL, "latch_edge", AT(latch_edge), FIELD_NAME, .names = latch_edge_names},
    {NULL, "lane_mbps", AT(lane_mbps), FIELD_WHOLE, 1620, .max = 8100},
    {NULL, "supply", AT(supply_mv), VOLTS},
    {NULL, "supply_tolerance_percent", AT(supply_tolerance_percent), FIELD_WHOLE, 0, .max = 50},
    {NULL, "supply_ma", AT(supply_ma), FIELD_WHOLE, 1, .max = 50000},
    {"backlight", "enable", AT(backlight.enable), FIELD_NAME, .names = backlight_enable_names},
    {"backlight", "enable_volts", AT(backlight.enable_mv), VOLTS},
    {"backlight", "dimming", AT(backlight.dimming), FIELD_NAME, .names = backlight_dimming_names},
    {"backlight", "dimming_volts", AT(backlight.dimming_max_mv), VOLTS},
    {"backlight", "inverted", AT(backlight.inverted), .notation = FIELD_FLAG},
    {"backlight", "supply", AT(backlight.supply_mv), VOLTS},
    {"backlight", "supply_ma", AT(backlight.supply_ma), FIELD_WHOLE, 1, .max = 50000},
    {"backlight", "led_ma", AT(backlight.led_ma), FIELD_WHOLE, 1, .max = 5000},
    {"backlight", "pwm_hz", AT(backlight.pwm_hz), FIELD_WHOLE, 1, 1000000, .has_limits = true},
    {"timing", "clock_mhz", AT(timing.clock_khz), FIELD_THOUSANDTHS, 1000, 2000000, "MHz",
     .has_limits = true},
    {"timing", "htotal", AT(timing.htotal), FIELD_WHOLE, PANEL_MIN_SIDE, 65535, .has_limits = true},
    {"timing", "vtotal", AT(timing.vtotal), FIELD_WHOLE, PANEL_MIN_SIDE, 65535, .has_limits = true},
    {"timing", "refresh_hz", AT(timing.refresh_millihz), FIELD_THOUSANDTHS, 1000, 1000000, "Hz",
     .has_limits = true},
    {"timing", "short_blanking", AT(timing.short_blanking), .notation = FIELD_FLAG},
    {"sequence_ms", "supply_to_signal", AT(sequence_ms.supply_to_signal), DELAY},
    {"sequence_ms", "signal_to_backlight", AT(sequence_ms.signal_to_backlight), DELAY},
    {"sequence_ms", "backlight_off_to_signal_off", AT(sequence_ms.backlight_off_to_signal_off),
     DELAY},
    {"sequence_ms", "signal_off_to_supply_off", AT(sequence_ms.signal_off_to_supply_off), DELAY},
    {"sequence_ms", "supply_rest", AT(sequence_ms.supply_rest), DELAY},
};

static const char *const sections[] = {"backlight", "timing", "sequence_ms"};
static const char *const other_keys[] = {"version", "extends",   "name",   "source", "note",
                                         "pins",    "connector", "pinout", "options"};

enum { LAST_PIN = 31 };

Figure panel_get(const PanelSpec *panel, PanelKey key) {
    const void *place = (const char *)panel + panel_fields[key].offset;
    return panel_fields[key].has_limits ? *(const Figure *)place
                                        : figure_typical(*(const int *)place);
}

void panel_put(PanelSpec *panel, PanelKey key, Figure value) {
    void *place = (char *)panel + panel_fields[key].offset;
    if (panel_fields[key].has_limits)
        *(Figure *)place = value;
    else
        *(int *)place = value.typical;
}

void panel_copy_text(char *buffer, size_t size, const char *text) {
    memset(buffer, 0, size);
    Text copy = text_in(buffer, size);
    while (*text && copy.length + 4 < size) {
        uint32_t character = utf8_next(&text);
        bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
        char encoded[4];
        int length = utf8_encode(control ? '?' : character, encoded);
        text_add(&copy, "%.*s", length, encoded);
    }
}

static void refuse_unknown_keys(Json *json, const cJSON *object, const char *section) {
    const char *keys[PANEL_FIELD_COUNT + COUNT_OF(sections) + COUNT_OF(other_keys) + 1] = {NULL};
    int count = 0;
    for (int i = 0; i < PANEL_FIELD_COUNT; i++) {
        const char *own = panel_fields[i].section;
        if (own && section ? strcmp(own, section) == 0 : own == section)
            keys[count++] = panel_fields[i].key;
    }
    for (int i = 0; !section && i < COUNT_OF(sections); i++)
        keys[count++] = sections[i];
    for (int i = 0; !section && i < COUNT_OF(other_keys); i++)
        keys[count++] = other_keys[i];
    json_object(json, object, keys);
}

/* Datasheets write V-by-One, and British ones analogue. */
static int read_name(Json *json, const cJSON *node, const PanelField *field) {
    static const char *const synonyms[][2] = {
        {"v-by-one", "vbyone"}, {"vx1", "vbyone"},    {"analogue", "analog"},
        {"spwg", "vesa"},       {"openldi", "jeida"},
    };
    for (int i = 0; i < COUNT_OF(synonyms); i++) {
        int index = name_find(field->names, synonyms[i][1]);
        if (index != NONE && name_equal(json_text(json, node, ""), synonyms[i][0]))
            return index;
    }
    return json_enum(json, node, field->names, field->key, UNKNOWN);
}

static int read_value(Json *json, const cJSON *node, const PanelField *field) {
    if (cJSON_IsNull(node) || (cJSON_IsString(node) && name_equal(node->valuestring, "unknown")))
        return UNKNOWN;
    switch (field->notation) {
    case FIELD_WHOLE:
        return json_int(json, node, field->min, field->max, UNKNOWN);
    case FIELD_THOUSANDTHS:
        return (int)json_milli(json, node, field->unit, field->min, field->max, UNKNOWN);
    case FIELD_NAME:
        return read_name(json, node, field);
    default:
        return json_bool(json, node, false);
    }
}

static Figure read_figure(Json *json, const cJSON *node, const PanelField *field) {
    if (!cJSON_IsArray(node))
        return figure_typical(read_value(json, node, field));
    if (cJSON_GetArraySize(node) != 3) {
        json_fail(json, node, "write [min, typical, max], with null for what is not known");
        return figure_typical(UNKNOWN);
    }
    int values[3];
    int highest = UNKNOWN;
    for (int i = 0; i < 3; i++) {
        values[i] = read_value(json, cJSON_GetArrayItem(node, i), field);
        if (values[i] != UNKNOWN && values[i] < highest)
            json_fail(json, node, "[min, typical, max] must be in rising order");
        highest = max_int(highest, values[i]);
    }
    return (Figure){values[0], values[1], values[2]};
}

/* The number that a member's key spells, or 0. */
static int read_pin_number(Json *json, const cJSON *member, int last) {
    char *end;
    long pin = strtol(member->string, &end, 10);
    if (!*end && pin >= 1 && pin <= last)
        return (int)pin;
    json_fail(json, member, "the key must be a connector pin from 1 to %d", last);
    return 0;
}

static void read_pins(Json *json, const cJSON *node, PanelSpec *panel) {
    const cJSON *pins = json_map(json, node);
    const cJSON *level;
    cJSON_ArrayForEach (level, pins) {
        int pin = read_pin_number(json, level, LAST_PIN);
        if (!pin)
            return;
        uint32_t bit = 1U << pin;
        bool low = json_enum(json, level, backlight_enable_names, "level", 0) == ENABLE_LOW;
        panel->pins_high = low ? panel->pins_high & ~bit : panel->pins_high | bit;
        panel->pins_low = low ? panel->pins_low | bit : panel->pins_low & ~bit;
    }
}

static void read_text(Json *json, const cJSON *node, char *buffer, size_t size) {
    if (node)
        panel_copy_text(buffer, size, json_text(json, node, ""));
}

/* A name that was cut short could be another's, so a long one is refused. */
static void read_whole_text(Json *json, const cJSON *node, char *buffer, size_t size) {
    const char *text = cJSON_IsNull(node) ? "" : json_text(json, node, "");
    if (strlen(text) + 4 > size)
        json_fail(json, node, "this is longer than %d characters", (int)size - 4);
    panel_copy_text(buffer, size, name_equal(text, "unknown") ? "" : text);
}

static void read_connector(Json *json, const cJSON *node, PanelSpec *panel) {
    if (node)
        read_whole_text(json, node, panel->connector, sizeof panel->connector);
}

static void read_pinout(Json *json, const cJSON *node, Pinout *pinout) {
    if (cJSON_IsString(node) && name_equal(node->valuestring, "unknown")) {
        *pinout = (Pinout){0};
        return;
    }
    const cJSON *pins = json_map(json, node);
    const cJSON *name;
    cJSON_ArrayForEach (name, pins) {
        int pin = read_pin_number(json, name, PANEL_MAX_PINS);
        if (!cJSON_IsNull(name) && (!cJSON_IsString(name) || !*name->valuestring))
            json_fail(json, name, "this must be the pin's name in the datasheet, such as \"VDD\"");
        else if (pin)
            read_whole_text(json, name, pinout->names[pin - 1], sizeof pinout->names[0]);
    }
}

void panel_json_read(Json *json, const cJSON *object, PanelSpec *panel) {
    json_check_version(json, object, 1);
    refuse_unknown_keys(json, object, NULL);
    for (int i = 0; i < COUNT_OF(sections); i++)
        refuse_unknown_keys(json, json_get(object, sections[i]), sections[i]);

    read_text(json, json_get(object, "name"), panel->name, sizeof panel->name);
    read_text(json, json_get(object, "source"), panel->source, sizeof panel->source);
    read_text(json, json_get(object, "note"), panel->note, sizeof panel->note);
    read_pins(json, json_get(object, "pins"), panel);
    read_connector(json, json_get(object, "connector"), panel);
    read_pinout(json, json_get(object, "pinout"), &panel->pinout);
    panel_options_read(json, json_get(object, "options"), panel);
    for (PanelKey key = 0; key < PANEL_FIELD_COUNT; key++) {
        const PanelField *field = &panel_fields[key];
        const cJSON *holder = field->section ? json_get(object, field->section) : object;
        const cJSON *node = json_get(holder, field->key);
        if (node)
            panel_put(panel, key,
                      field->has_limits ? read_figure(json, node, field)
                                        : figure_typical(read_value(json, node, field)));
    }
}

/* The value at fault, if this object has it. It may have come from the panel that it extends. */
static const cJSON *blame(const cJSON *object, const char *key) {
    const cJSON *node = json_get(object, key);
    return node ? node : object;
}

static bool is_power_of_two(int count) {
    return (count & (count - 1)) == 0;
}

static void validate_total(Json *json, const cJSON *object, const char *key, Figure total,
                           int active) {
    int highest = total.typical != UNKNOWN ? total.typical : total.max;
    if (highest != UNKNOWN && highest < active)
        json_fail(json, blame(blame(object, "timing"), key),
                  "%s is %d, less than the %d that are active; where a datasheet counts the clocks "
                  "of one channel, multiply its htotal and clock by the channels",
                  key, highest, active);
}

int panel_most_channels(int link) {
    return link == LINK_TTL ? 2 : link == LINK_VBYONE ? MAX_LINK_CHANNELS : 8;
}

void panel_json_validate(Json *json, const cJSON *object, const PanelSpec *panel) {
    if (panel->width == UNKNOWN || panel->height == UNKNOWN) {
        json_fail(json, object, "a panel needs its \"width\" and \"height\" in pixels");
        return;
    }
    PanelSpec usual = panel_spec_with_usual_link(panel);
    int most = panel_most_channels(usual.link);
    if (usual.bits % 2)
        json_fail(json, blame(object, "bits"), "a colour has 6, 8 or 10 bits");
    if (!is_power_of_two(usual.divisions))
        json_fail(json, blame(object, "divisions"), "a panel has 1, 2, 4 or 8 divisions");
    if (!is_power_of_two(usual.channels) || usual.channels > most)
        json_fail(json, blame(object, "channels"),
                  "a %s link has a power of two of channels, up to %d", link_type_names[usual.link],
                  most);
    if (usual.divisions > usual.channels)
        json_fail(json, blame(object, "divisions"),
                  "each division needs a channel of its own, and there are %d", usual.channels);
    validate_total(json, object, "htotal", panel->timing.htotal, panel->width);
    validate_total(json, object, "vtotal", panel->timing.vtotal, panel->height);
}

static cJSON *value_to_json(int value, const PanelField *field) {
    if (value == UNKNOWN)
        return json_new_null();
    if (field->notation == FIELD_NAME)
        return json_new_text(field->names[value]);
    if (field->notation == FIELD_FLAG)
        return json_new_bool(value);
    return json_new_number(field->notation == FIELD_THOUSANDTHS ? value / 1000.0 : value);
}

/* NULL when nothing is known. */
static cJSON *figure_to_json(Figure figure, const PanelField *field) {
    if (figure.min == UNKNOWN && figure.max == UNKNOWN)
        return figure.typical == UNKNOWN ? NULL : value_to_json(figure.typical, field);
    cJSON *triple = json_new_list();
    json_append(triple, value_to_json(figure.min, field));
    json_append(triple, value_to_json(figure.typical, field));
    json_append(triple, value_to_json(figure.max, field));
    return triple;
}

static cJSON *section_of(cJSON *object, const char *name) {
    cJSON *section = name ? json_get(object, name) : object;
    return section ? section : json_add_object(object, name);
}

cJSON *panel_to_json(const PanelSpec *panel) {
    cJSON *object = json_new_object();
    json_add_number(object, "version", 1);
    json_add_text(object, "name", panel->name);
    for (PanelKey key = 0; key < PANEL_FIELD_COUNT; key++) {
        const PanelField *field = &panel_fields[key];
        cJSON *value = figure_to_json(panel_get(panel, key), field);
        if (value)
            json_add(section_of(object, field->section), field->key, value);
    }
    for (int pin = 1; pin <= LAST_PIN; pin++) {
        char key[4];
        TEXT_FORMAT(key, "%d", pin);
        if ((panel->pins_high | panel->pins_low) >> pin & 1)
            json_add_text(section_of(object, "pins"), key,
                          panel->pins_high >> pin & 1 ? "high" : "low");
    }
    if (*panel->connector)
        json_add_text(object, "connector", panel->connector);
    for (int pin = 1; pin <= PANEL_MAX_PINS; pin++) {
        char key[4];
        TEXT_FORMAT(key, "%d", pin);
        if (*panel->pinout.names[pin - 1])
            json_add_text(section_of(object, "pinout"), key, panel->pinout.names[pin - 1]);
    }
    json_add(object, "options", panel_options_to_json(panel));
    if (*panel->source)
        json_add_text(object, "source", panel->source);
    if (*panel->note)
        json_add_text(object, "note", panel->note);
    return object;
}
