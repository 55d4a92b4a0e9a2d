/* Reads enough of device-tree source to find a panel: nodes and their properties, as text. Includes
 * and macros are passed over, so a whole board's file can be given as it is. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "io/panel/import.h"
#include "io/panel/json.h"

enum { MAX_DEPTH = 64 };

/* A node or a property. What a node holds follows it, up to `end`. */
typedef struct {
    const char *label, *name;
    const char *value; /* NULL for a node. */
    int line;
    int parent, end;
} Item;

typedef struct {
    Item *items;
    int count, capacity;
    int *fault_line;
    Error *error;
} Tree;

static bool is_directive(const char *at) {
    static const char *const words[] = {"#include", "#define", "#undef", "#if",
                                        "#else",    "#elif",   "#endif", "/include/"};
    for (int i = 0; i < COUNT_OF(words); i++) {
        if (strncmp(at, words[i], strlen(words[i])) == 0)
            return true;
    }
    return false;
}

static char *end_of_string(char *at) {
    for (at++; *at && *at != '"' && *at != '\n'; at++)
        at += at[0] == '\\' && at[1] == '"';
    return *at == '"' ? at + 1 : at;
}

static void blank_comments_and_directives(char *at) {
    while (*at) {
        char *end = at;
        if (strncmp(at, "/*", 2) == 0) {
            end = strstr(at + 2, "*/");
            end = end ? end + 2 : at + strlen(at);
        } else if (strncmp(at, "//", 2) == 0 || is_directive(at)) {
            while (*end && (*end != '\n' || end[-1] == '\\'))
                end++;
        } else {
            at = *at == '"' ? end_of_string(at) : at + 1;
        }
        for (; at < end; at++)
            *at = *at == '\n' ? '\n' : ' ';
    }
}

static char *trim(char *text) {
    text += strspn(text, " \t\n");
    for (size_t length = strlen(text); length && isspace((unsigned char)text[length - 1]);)
        text[--length] = '\0';
    return text;
}

static void add_item(Tree *tree, char *text, bool is_node, int parent, int line) {
    if (tree->count == tree->capacity) {
        tree->capacity = 2 * tree->capacity + 64;
        tree->items = memory_resize(tree->items, (size_t)tree->capacity, sizeof(Item));
    }
    Item item = {"", text, is_node ? NULL : "", line, parent, tree->count + 1};
    char *mark = strchr(text, is_node ? ':' : '=');
    if (mark) {
        *mark = '\0';
        if (is_node)
            item.label = trim(text);
        else
            item.value = trim(mark + 1);
    }
    item.name = trim(mark && is_node ? mark + 1 : text);
    tree->items[tree->count++] = item;
}

static bool fail_at(const Tree *tree, int line, const char *message) {
    *tree->fault_line = line;
    return error_set(tree->error, "%s", message);
}

/* Item 0 stands for the file. */
static bool split(Tree *tree, char *source) {
    char top[] = "";
    add_item(tree, top, true, NONE, 0);
    tree->items[0].name = "";
    int open = 0;
    int depth = 0;
    int line = 1;
    int first_line = 0;
    for (char *at = source, *start = source; *at;) {
        char mark = *at;
        line += mark == '\n';
        if (!first_line && !isspace((unsigned char)mark))
            first_line = line;
        if (mark == '"' || (mark == '&' && at[1] == '{')) {
            at = mark == '"' ? end_of_string(at) : at + strcspn(at, "}\n");
            at += mark == '&' && *at == '}';
            continue;
        }
        at++;
        if (!strchr("{};", mark))
            continue;
        at[-1] = '\0';
        char *text = trim(start);
        if (mark == '}' && (open == 0 || *text))
            return fail_at(tree, first_line,
                           *text ? "a ';' is missing" : "this '}' closes nothing");
        if (mark == '}') {
            tree->items[open].end = tree->count;
            open = tree->items[open].parent;
            depth--;
        } else if (mark == '{' || *text) {
            add_item(tree, text, mark == '{', open, first_line);
        }
        if (mark == '{' && ++depth > MAX_DEPTH)
            return fail_at(tree, line, "nodes are nested more than 64 deep");
        if (mark == '{')
            open = tree->count - 1;
        start = at;
        first_line = 0;
    }
    tree->items[0].end = tree->count;
    return open == 0 || fail_at(tree, tree->items[open].line, "this node has no closing '}'");
}

/* The first property of that name anywhere under the node, or NULL. */
static const Item *find(const Tree *tree, int node, const char *name) {
    for (int i = node + 1; i < tree->items[node].end; i++) {
        if (strcmp(tree->items[i].name, name) == 0)
            return &tree->items[i];
    }
    return NULL;
}

static bool read_cells(const Tree *tree, int node, const char *name, long max, Figure *figure) {
    const Item *property = find(tree, node, name);
    if (!property || !property->value) {
        *tree->fault_line = tree->items[node].line;
        return error_set(tree->error, "this timing has no %s", name);
    }
    long cells[3];
    int count = 0;
    const char *at = property->value;
    while (*(at += strspn(at, "<>(), \t\nUL")) && count < 3 && isdigit((unsigned char)*at)) {
        char *end;
        cells[count] = strtol(at, &end, 0);
        if (cells[count++] > max)
            break;
        at = end;
    }
    if (*at || count % 2 == 0 || (count == 3 && (cells[0] > cells[1] || cells[1] > cells[2]))) {
        *tree->fault_line = property->line;
        return error_set(tree->error,
                         "%s must be <typical> or <min typical max>, in plain rising numbers up to "
                         "%ld, with a ';' after it",
                         name, max);
    }
    *figure = count == 1 ? figure_typical((int)cells[0])
                         : (Figure){(int)cells[0], (int)cells[1], (int)cells[2]};
    return true;
}

/* The total has limits as soon as one of its parts has; the others then count as fixed. */
static bool read_axis(const Tree *tree, int node, const char *const names[4], int *active,
                      Figure *total) {
    Figure sum = {0, 0, 0};
    bool limited = false;
    for (int i = 0; i < 4; i++) {
        Figure part = {0};
        if (!read_cells(tree, node, names[i], PANEL_MAX_SIDE, &part))
            return false;
        bool has_limits = part.min != UNKNOWN;
        limited |= has_limits && i > 0;
        sum.min += has_limits ? part.min : part.typical;
        sum.typical += part.typical;
        sum.max += has_limits ? part.max : part.typical;
        if (i == 0)
            *active = part.typical;
    }
    *total = limited ? sum : figure_typical(sum.typical);
    return *active >= PANEL_MIN_SIDE ||
           fail_at(tree, tree->items[node].line, "this timing is too small for a panel");
}

/* The one that native-mode points to, or else the first. */
static int find_timing(const Tree *tree, int panel_node) {
    const Item *native = find(tree, panel_node, "native-mode");
    const char *label = native && native->value ? native->value + strspn(native->value, "<& ") : "";
    size_t length = strcspn(label, " >");
    for (int i = panel_node + 1; length && i < tree->items[panel_node].end; i++) {
        if (strncmp(tree->items[i].label, label, length) == 0 && !tree->items[i].label[length])
            return i;
    }
    const Item *width = find(tree, panel_node, "hactive");
    return width ? width->parent : NONE;
}

static bool read_timing(const Tree *tree, int panel_node, PanelSpec *panel) {
    static const char *const across[] = {"hactive", "hfront-porch", "hsync-len", "hback-porch"};
    static const char *const down[] = {"vactive", "vfront-porch", "vsync-len", "vback-porch"};
    int node = find_timing(tree, panel_node);
    Figure hz = {0};
    if (node == NONE)
        return fail_at(
            tree, tree->items[panel_node].line,
            "there is no panel-timing node with hactive here; if only 'compatible' names "
            "the panel, look for it in 'dvemu list panels'");
    if (!read_axis(tree, node, across, &panel->width, &panel->timing.htotal) ||
        !read_axis(tree, node, down, &panel->height, &panel->timing.vtotal) ||
        !read_cells(tree, node, "clock-frequency", 2000000000, &hz))
        return false;
    if ((hz.min == UNKNOWN ? hz.typical : hz.min) < 1000000)
        return fail_at(tree, tree->items[node].line, "clock-frequency is under 1 MHz; it is in Hz");
    panel->timing.clock_khz = figure_typical(scale_int(hz.typical, 1, 1000));
    if (hz.min != UNKNOWN) {
        panel->timing.clock_khz.min = scale_int(hz.min, 1, 1000);
        panel->timing.clock_khz.max = scale_int(hz.max, 1, 1000);
    }
    return true;
}

static bool read_link(const Tree *tree, int node, PanelSpec *panel) {
    static const struct {
        const char *name;
        LvdsMapping mapping;
        int bits;
    } formats[] = {
        {"\"jeida-18\"", MAPPING_JEIDA, 6}, {"\"jeida-24\"", MAPPING_JEIDA, 8},
        {"\"vesa-24\"", MAPPING_VESA, 8},   {"\"jeida-30\"", MAPPING_JEIDA, 10},
        {"\"vesa-30\"", MAPPING_VESA, 10},
    };
    const Item *odd = find(tree, node, "dual-lvds-odd-pixels");
    const Item *even = find(tree, node, "dual-lvds-even-pixels");
    if (odd || even || find(tree, node, "port"))
        panel->channels = odd || even ? 2 : 1;
    const Item *mirror = find(tree, node, "data-mirror");
    if (mirror)
        return fail_at(tree, mirror->line,
                       "data-mirror asks for each lane's bits in reverse, which no board sends");
    const Item *mapping = find(tree, node, "data-mapping");
    if (mapping || odd || even)
        panel->link = LINK_LVDS;
    for (int i = 0; mapping && mapping->value && i < COUNT_OF(formats); i++) {
        if (strcmp(mapping->value, formats[i].name) == 0) {
            panel->mapping = (int)formats[i].mapping;
            panel->bits = formats[i].bits;
        }
    }
    return !mapping || panel->mapping != UNKNOWN ||
           fail_at(tree, mapping->line,
                   "data-mapping must be \"jeida-18\", \"jeida-24\", \"vesa-24\", \"jeida-30\" or "
                   "\"vesa-30\", with a ';' after it");
}

static bool read_panel(const Tree *tree, PanelSpec *panel) {
    const Item *compatible = NULL;
    for (const Item *item = tree->items; item < tree->items + tree->count; item++) {
        if (!item->value || strcmp(item->name, "compatible") != 0 ||
            !strstr(item->value, "panel-lvds"))
            continue;
        if (compatible)
            return fail_at(tree, item->line,
                           "this is a second panel-lvds node; give a file with only the one meant");
        compatible = item;
    }
    *panel = panel_spec_unknown(UNKNOWN, UNKNOWN);
    TEXT_FORMAT(panel->source, "device tree");
    char name[sizeof panel->name] = "device-tree panel";
    if (compatible) {
        const char *first = compatible->value + (*compatible->value == '"');
        TEXT_FORMAT(name, "%.*s", (int)strcspn(first, "\"\\"), first);
        char *comma = strchr(name, ',');
        if (comma)
            *comma = ' ';
        panel->link = LINK_LVDS;
    }
    panel_copy_text(panel->name, sizeof panel->name, name);
    /* A timing without its panel's node is taken too, but a "port" near it may be anyone's. */
    int node = compatible ? compatible->parent : 0;
    return read_timing(tree, node, panel) && (!compatible || read_link(tree, node, panel));
}

bool panel_from_device_tree(const char *source, PanelSpec *panel, int *line, Error *error) {
    char *text = memory_copy_text(source);
    Tree tree = {.fault_line = line, .error = error};
    *line = 0;
    blank_comments_and_directives(text);
    bool ok = split(&tree, text) && read_panel(&tree, panel);
    memory_free(tree.items);
    memory_free(text);
    return ok;
}
