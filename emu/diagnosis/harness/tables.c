/* A harness as CSV and as WireViz's YAML. */
#include <string.h>

#include "emu/diagnosis/harness/report.h"
#include "io/base/markup.h"

static void add_cell(Bytes *out, const char *text, char end) {
    /* A spreadsheet would run what starts like a formula. */
    bool formula = *text && strchr("=+-@", *text);
    bool quoted = strpbrk(text, ",\"\r\n") != NULL;
    markup_add(out, "%s%s", quoted ? "\"" : "", formula ? "'" : "");
    for (; *text; text++)
        markup_add(out, *text == '"' ? "\"%c" : "%c", *text);
    markup_add(out, "%s%c", quoted ? "\"" : "", end);
}

void harness_write_csv(Bytes *out, const Harness *harness) {
    markup_add(out, "panel_pin,panel_name,function,board_pin,board_name,pair,colour,remark\n");
    for (const Wire *wire = harness->of; wire < harness->of + harness->count; wire++) {
        add_cell(out, wire->panel_pin ? wire->key : "", ',');
        add_cell(out, wire->name, ',');
        add_cell(out, pin_function_words(wire->function).text, ',');
        add_cell(out, board_pin_place(wire->actual).text, ',');
        add_cell(out, wire->actual ? wire->actual->name : "", ',');
        add_cell(out, wire_pair(wire).text, ',');
        add_cell(out, wire_colour_name(wire).text, ',');
        add_cell(out, wire_remark(wire).text, '\n');
    }
}

/* WireViz puts its text into Graphviz's HTML labels as it stands, so it is escaped as markup. */
static void add_string(Bytes *out, const char *before, const char *text) {
    Bytes escaped = {0};
    markup_text(&escaped, text);
    markup_add(out, "%s\"", before);
    for (size_t i = 0; i < escaped.length; i++) {
        uint8_t byte = escaped.data[i];
        markup_add(out, byte == '\\' ? "\\%c" : "%c", byte == '\n' ? ' ' : byte);
    }
    markup_add(out, "\"");
    bytes_free(&escaped);
}

static void add_entry(Bytes *out, const char *key, const char *text) {
    if (!text || !*text)
        return;
    add_string(out, key, text);
    markup_add(out, "\n");
}

/* WireViz reads a connection's "7" as a number, and then looks for a pin that is one. */
static void add_pin(Bytes *out, int place, const char *number) {
    if (*number != '0' && strspn(number, "0123456789") == strlen(number))
        markup_add(out, "%s%s", place ? ", " : "", number);
    else
        add_string(out, place ? ", " : "", number);
}

static void add_board_connector(Bytes *out, const Connector *connector) {
    add_string(out, "  ", connector->name);
    markup_add(out, ":\n");
    add_entry(out, "    type: ", connector->type);
    add_entry(out, "    mpn: ", connector->mate);
    markup_add(out, "    hide_disconnected_pins: true\n    pins: [");
    for (int i = 0; i < connector->pin_count; i++)
        add_pin(out, i, connector->pins[i].number);
    markup_add(out, "]\n    pinlabels: [");
    for (int i = 0; i < connector->pin_count; i++)
        add_string(out, i ? ", " : "", connector->pins[i].name);
    markup_add(out, "]\n");
}

typedef enum { END_PANEL, END_UNPLACED, END_BACKLIGHT, ENDS } End;

static const char *const end_names[] = {"Panel", "Panel_by_function", "Backlight"};

/* The wires from one of the board's connectors, or from any, to one end. */
typedef struct {
    const Wire *of[MAX_WIRES];
    int count;
} Bundle;

static Bundle bundle_of(const Harness *harness, const Connector *from, End to) {
    Bundle bundle = {0};
    for (const Wire *wire = harness->of; wire < harness->of + harness->count; wire++) {
        End unplaced = pin_is_backlight(wire->function) ? END_BACKLIGHT : END_UNPLACED;
        if ((wire->panel_pin ? END_PANEL : unplaced) == to &&
            (!from || (wire->actual && wire->actual->connector == from)))
            bundle.of[bundle.count++] = wire;
    }
    return bundle;
}

static void add_end(Bytes *out, const Bundle *bundle, End end, const PanelSpec *panel) {
    markup_add(out, "  %s:\n", end_names[end]);
    if (end == END_PANEL)
        add_entry(out, "    type: ", panel->connector);
    else
        add_entry(out, "    notes: ", "Find these pins in the datasheet");
    markup_add(out, "    pins: [");
    for (int i = 0; i < bundle->count; i++)
        add_pin(out, i, bundle->of[i]->key);
    markup_add(out, "]\n    pinlabels: [");
    for (int i = 0; i < bundle->count; i++) {
        const Wire *wire = bundle->of[i];
        Words label, remark = wire_remark(wire);
        /* WireViz looks a pin up among the labels too, so no label may equal a wire's key. */
        TEXT_FORMAT(label.text, "%s%s(%s)%s%s", wire->name, *wire->name ? " " : "",
                    pin_function_words(wire->function).text, *remark.text ? " " : "", remark.text);
        add_string(out, i ? ", " : "", label.text);
    }
    markup_add(out, "]\n");
}

static void add_cable(Bytes *out, const Bundle *bundle, int number) {
    markup_add(out, "  W%d:\n    category: bundle\n    colors: [", number);
    for (int i = 0; i < bundle->count; i++) {
        WireColour colour = wire_colour(bundle->of[i]);
        markup_add(out, "%s%s%s", i ? ", " : "", colour.code, colour.striped ? "WH" : "");
    }
    markup_add(out, "]\n    wirelabels: [");
    for (int i = 0; i < bundle->count; i++)
        add_string(out, i ? ", " : "", pin_function_name(bundle->of[i]->function).text);
    markup_add(out, "]\n");
}

static void add_connections(Bytes *out, const Bundle *bundle, int number, End end) {
    add_string(out, "  - - ", bundle->of[0]->actual->connector->name);
    markup_add(out, ": [");
    for (int i = 0; i < bundle->count; i++)
        add_pin(out, i, bundle->of[i]->actual->number);
    markup_add(out, "]\n    - W%d: [", number);
    for (int i = 0; i < bundle->count; i++)
        markup_add(out, "%s%d", i ? ", " : "", i + 1);
    markup_add(out, "]\n    - %s: [", end_names[end]);
    for (int i = 0; i < bundle->count; i++)
        add_pin(out, i, bundle->of[i]->key);
    markup_add(out, "]\n");
}

static void add_section(Bytes *out, const char *key, Bytes *body, const char *empty) {
    markup_add(out, "\n%s:%s\n", key, body->length ? "" : empty);
    if (body->length)
        bytes_add(out, body->data, body->length);
    bytes_free(body);
}

void harness_write_wireviz(Bytes *out, const Harness *harness, const Setup *setup,
                           const char *verdict) {
    const Connector *used[MAX_HARNESS_CONNECTORS];
    int used_count = harness_connectors(harness, used), cable_count = 0;
    Bytes connectors = {0}, cables = {0}, connections = {0};
    for (int c = 0; c < used_count; c++)
        add_board_connector(&connectors, used[c]);
    for (End end = 0; end < ENDS; end++) {
        Bundle bundle = bundle_of(harness, NULL, end);
        if (bundle.count)
            add_end(&connectors, &bundle, end, &setup->datasheet);
        for (int c = 0; c < used_count; c++) {
            bundle = bundle_of(harness, used[c], end);
            if (!bundle.count)
                continue;
            add_cable(&cables, &bundle, ++cable_count);
            add_connections(&connections, &bundle, cable_count, end);
        }
    }
    markup_add(out, "metadata:\n");
    add_entry(out, "  title: ", harness_title(setup).text);
    add_entry(out, "  description: ", verdict);
    add_section(out, "connectors", &connectors, " {}");
    add_section(out, "cables", &cables, " {}");
    add_section(out, "connections", &connections, " []");
}
