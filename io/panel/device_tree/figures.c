#include "io/panel/device_tree/figures.h"

#include "io/panel/scan.h"

/* The codes are those of Linux's media-bus-format.h. Six bits have one mapping, here JEIDA. */
static const struct {
    const char *data_mapping, *bus_format;
    int code;
    LvdsMapping mapping;
    int bits;
} formats[] = {
    {"\"jeida-18\"", "RGB666_1X7X3_SPWG", 0x1010, MAPPING_JEIDA, 6},
    {"\"vesa-24\"", "RGB888_1X7X4_SPWG", 0x1011, MAPPING_VESA, 8},
    {"\"jeida-24\"", "RGB888_1X7X4_JEIDA", 0x1012, MAPPING_JEIDA, 8},
    {"\"vesa-30\"", "RGB101010_1X7X5_SPWG", NONE, MAPPING_VESA, 10},
    {"\"jeida-30\"", "RGB101010_1X7X5_JEIDA", NONE, MAPPING_JEIDA, 10},
};

/* Limits that do not enclose the typical value are no limits. */
static bool read_figure(const Property *property, int max, Figure *figure) {
    int64_t cells[3];
    int count = read_cells(property->value, cells, COUNT_OF(cells));
    for (int i = 0; i < count; i++) {
        if (cells[i] < 0 || cells[i] > max)
            return false;
    }
    if (count != 1 && count != 3)
        return false;
    *figure = figure_typical((int)cells[count / 2]);
    if (count == 3 && cells[0] <= cells[1] && cells[1] <= cells[2])
        *figure = (Figure){(int)cells[0], (int)cells[1], (int)cells[2]};
    return true;
}

int node_typical(const Node *node, const char *name) {
    const Property *property = node_property(node, name);
    Figure figure;
    return property && read_figure(property, INT32_MAX, &figure) ? figure.typical : UNKNOWN;
}

static bool fail_at_cells(const Property *property, int max, Error *error) {
    return place_fail(property->place, error,
                      "%s must be <typical> or <min typical max>, in plain rising numbers up to %d "
                      "or macros that are defined, with a ';' after it",
                      property->name, max);
}

/* The total has limits as soon as one of its parts has; the others then count as fixed. */
static bool state_axis(Document *document, const Node *timing, const char *const names[4],
                       PanelKey side, PanelKey total, Error *error) {
    const Property *active = node_property(timing, names[0]);
    if (!active)
        return place_fail(timing->place, error, "this timing has no %s", names[0]);
    Figure sum = {0, 0, 0};
    bool limited = false;
    char terms[96];
    Text text = TEXT_IN(terms);
    for (int i = 0; i < 4; i++) {
        const Property *property = node_property(timing, names[i]);
        Figure part;
        if (!property) {
            document_note(document, "The timing has no %s.", names[i]);
            return true;
        }
        if (!read_figure(property, PANEL_MAX_SIDE, &part))
            return fail_at_cells(property, PANEL_MAX_SIDE, error);
        if (i == 0 && part.typical < PANEL_MIN_SIDE)
            return place_fail(timing->place, error, "this timing is too small for a panel");
        if (i == 0)
            document_state_value(document, side, part.typical, active->place);
        bool has_limits = part.min != UNKNOWN;
        limited |= has_limits && i > 0;
        sum.min += has_limits ? part.min : part.typical;
        sum.typical += part.typical;
        sum.max += has_limits ? part.max : part.typical;
        text_add(&text, i ? " + %d" : "with porches and sync, %d", part.typical);
    }
    document_state(document, total, limited ? sum : figure_typical(sum.typical), active->place)
        ->remark = arena_copy_text(&document->reading->arena, terms);
    return true;
}

static int kilohertz(int hz) {
    return hz < 1000000 ? UNKNOWN : scale_int(hz, 1, 1000);
}

bool tree_state_timing(Document *document, const Node *timing, Error *error) {
    static const char *const across[] = {"hactive", "hfront-porch", "hsync-len", "hback-porch"};
    static const char *const down[] = {"vactive", "vfront-porch", "vsync-len", "vback-porch"};
    enum { MAX_HZ = 2000000000 };
    if (!state_axis(document, timing, across, PANEL_WIDTH, PANEL_HTOTAL, error) ||
        !state_axis(document, timing, down, PANEL_HEIGHT, PANEL_VTOTAL, error))
        return false;
    const Property *clock = node_property(timing, "clock-frequency");
    Figure hz = figure_typical(0);
    if (clock && !read_figure(clock, MAX_HZ, &hz))
        return fail_at_cells(clock, MAX_HZ, error);
    if (clock && kilohertz(hz.typical) != UNKNOWN)
        document_state(document, PANEL_CLOCK,
                       (Figure){kilohertz(hz.min), kilohertz(hz.typical), kilohertz(hz.max)},
                       clock->place);
    else
        document_note(document,
                      "The clock is unknown: clock-frequency, in Hz, is absent or under 1 MHz.");
    return true;
}

const Property *node_says_lvds(const Node *node) {
    const Property *compatible = node_property(node, "compatible");
    return compatible && strstr(compatible->value, "panel-lvds") ? compatible : NULL;
}

static void state_format(Document *document, int index, Place place) {
    document_state_value(document, PANEL_LINK, LINK_LVDS, place);
    document_state_value(document, PANEL_BITS, formats[index].bits, place);
    document_state_value(document, PANEL_MAPPING, (int)formats[index].mapping, place);
}

static bool state_data_mapping(Document *document, const Node *panel, Error *error) {
    /* It may stand on the panel's endpoint. */
    const Property *mapping = NULL;
    for (const Node *node = panel; node && !mapping;
         node = node_says_lvds(panel) ? node_next(node, panel) : NULL)
        mapping = node_property(node, "data-mapping");
    const Property *bus = node_property(panel, "bus-format");
    int code = node_typical(panel, "bus-format");
    for (int i = 0; i < COUNT_OF(formats); i++) {
        if (mapping && strcmp(mapping->value, formats[i].data_mapping) == 0) {
            state_format(document, i, mapping->place);
            mapping = NULL;
        }
        if (bus && (code == UNKNOWN ? strstr(bus->value, formats[i].bus_format) != NULL
                                    : code == formats[i].code))
            state_format(document, i, bus->place);
    }
    return !mapping || !node_says_lvds(panel) ||
           place_fail(mapping->place, error,
                      "data-mapping must be \"jeida-18\", \"jeida-24\", \"vesa-24\", \"jeida-30\" "
                      "or \"vesa-30\", with a ';' after it");
}

/* An i.MX bridge's channel says what it sends, which is what its panel takes. */
static void state_bridge_format(Document *document, const Node *channel) {
    const Property *width = node_property(channel, "fsl,data-width");
    const Property *mapping = node_property(channel, "fsl,data-mapping");
    int bits = node_typical(channel, "fsl,data-width") / 3;
    if (width) {
        document_state_value(document, PANEL_LINK, LINK_LVDS, width->place);
        document_state_value(document, PANEL_BITS, bits, width->place);
    }
    if (mapping && (strstr(mapping->value, "jeida") || strstr(mapping->value, "spwg"))) {
        bool is_jeida = bits == 6 || strstr(mapping->value, "jeida");
        document_state_value(document, PANEL_LINK, LINK_LVDS, mapping->place);
        Statement *statement = document_state_value(
            document, PANEL_MAPPING, is_jeida ? MAPPING_JEIDA : MAPPING_VESA, mapping->place);
        statement->remark = bits == 6 ? "six bits have only this mapping" : "";
    }
}

/* The bridge's channel that holds the timing itself, or that the panel's port leads to. */
static const Node *find_channel(const Tree *tree, const Node *panel) {
    const Node *channel = panel;
    for (const Node *node = panel; (node = node_next(node, panel));) {
        const Property *remote = node_property(node, "remote-endpoint");
        if (remote && !node_is_called(panel, "lvds-channel")) {
            channel = tree_follow(tree, remote->value);
            break;
        }
    }
    while (channel && !node_is_called(channel, "lvds-channel"))
        channel = channel->parent;
    return channel;
}

static void state_channels(Document *document, const Node *panel, const Node *channel) {
    const Property *dual = channel ? node_property(channel->parent, "fsl,dual-channel") : NULL;
    const Node *port = NULL;
    for (const Node *node = panel; !dual && (node = node_next(node, panel));) {
        dual = node_property(node, "dual-lvds-odd-pixels");
        dual = dual ? dual : node_property(node, "dual-lvds-even-pixels");
        port = !port && strcmp(node->name, "port") == 0 ? node : port;
    }
    if (dual) {
        document_state_value(document, PANEL_LINK, LINK_LVDS, dual->place);
        document_state_value(document, PANEL_CHANNELS, 2, dual->place);
    } else if (port && node_says_lvds(panel) && !document_mentions(document, PANEL_CHANNELS)) {
        document_state_value(document, PANEL_CHANNELS, 1, port->place)->remark = "its only port";
    }
}

bool tree_state_link(Document *document, const Tree *tree, const Node *panel, Error *error) {
    const Property *mirror = node_property(panel, "data-mirror");
    if (mirror)
        return place_fail(mirror->place, error,
                          "data-mirror asks for each lane's bits in reverse, which no board sends");
    if (node_says_lvds(panel))
        document_state_value(document, PANEL_LINK, LINK_LVDS, node_says_lvds(panel)->place);
    const Node *channel = find_channel(tree, panel);
    if (!state_data_mapping(document, panel, error))
        return false;
    /* The kernel asks the bridge only about a panel that does not say. */
    if (channel == panel || !document_mentions(document, PANEL_BITS))
        state_bridge_format(document, channel ? channel : panel);
    state_channels(document, panel, channel);
    return true;
}
