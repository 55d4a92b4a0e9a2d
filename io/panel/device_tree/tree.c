#include "io/panel/device_tree/tree.h"

#include "io/panel/device_tree/expression.h"
#include "io/panel/device_tree/macros.h"
#include "io/panel/scan.h"

/* The largest trees in Linux have a few thousand nodes and labels. */
enum { MAX_DEPTH = 64, MAX_NODES_AND_LABELS = 16384 };

typedef struct Label {
    const char *name;
    Node *node;
    struct Label *earlier;
} Label;

const Node *node_next(const Node *node, const Node *within) {
    if (node->child)
        return node->child;
    while (node != within && !node->sibling)
        node = node->parent;
    return node == within ? NULL : node->sibling;
}

const Property *node_property(const Node *node, const char *name) {
    for (const Property *each = node ? node->properties : NULL; each; each = each->earlier) {
        if (strcmp(each->name, name) == 0)
            return each->value ? each : NULL;
    }
    return NULL;
}

bool node_is_called(const Node *node, const char *name) {
    size_t length = strcspn(node->name, "@");
    return length == strlen(name) && memcmp(node->name, name, length) == 0;
}

int read_cells(const char *value, int64_t *cells, int room) {
    int count = 0;
    while (value && *(value += strspn(value, "<>, \t\n")))
        value = count < room ? expression_read_cell(value, &cells[count++]) : NULL;
    return value ? count : NONE;
}

/* The link that holds the child of that name, or else the end of the list. */
static Node **find_child(Node *parent, const char *name, size_t length) {
    Node **link = &parent->child;
    while (*link && (strncmp((*link)->name, name, length) != 0 || (*link)->name[length]))
        link = &(*link)->sibling;
    return link;
}

/* `name` follows the '&': a label, or a path in braces. */
static Node *find_referred(const Tree *tree, const char *name) {
    if (*name == '{') {
        Node *node = tree->top.child;
        while (node && strcmp(node->name, "/") != 0)
            node = node->sibling;
        for (name++; node && *(name += strspn(name, "/")) && *name != '}';
             name += strcspn(name, "/}"))
            node = *find_child(node, name, strcspn(name, "/}"));
        return node;
    }
    size_t length = identifier_length(name);
    for (const Label *label = tree->labels; label; label = label->earlier) {
        if (strncmp(label->name, name, length) == 0 && !label->name[length])
            return label->node;
    }
    return NULL;
}

const Node *tree_follow(const Tree *tree, const char *reference) {
    int64_t wanted;
    int64_t own;
    if (strchr(reference, '&'))
        return find_referred(tree, strchr(reference, '&') + 1);
    if (read_cells(reference, &wanted, 1) != 1)
        return NULL;
    for (const Node *node = &tree->top; (node = node_next(node, &tree->top));) {
        const Property *handle = node_property(node, "phandle");
        handle = handle ? handle : node_property(node, "linux,phandle");
        if (handle && read_cells(handle->value, &own, 1) == 1 && own == wanted)
            return node;
    }
    return NULL;
}

static char *trim(char *text) {
    text += strspn(text, " \t\n");
    for (size_t length = strlen(text); length && strchr(" \t\n", text[length - 1]);)
        text[--length] = '\0';
    return text;
}

static Node *open_node(Tree *tree, Node *parent, char *heading, Place place) {
    char *colon = strrchr(heading, ':');
    char *name = trim(colon ? colon + 1 : heading);
    /* A macro from an absent include may stand before it, and must not hide an override. */
    char *reference = strrchr(name, '&');
    name = reference && !strpbrk(reference, " \t\n)") ? reference : name;
    Node *node = *name == '&' ? find_referred(tree, name + 1) : NULL;
    Node **link = node ? &node : find_child(parent, name, strlen(name));
    if (!*link) {
        *link = ARENA_ARRAY(&tree->arena, Node, 1);
        **link = (Node){name, place, parent};
    }
    tree->size++;
    for (char *at = heading; colon && at <= colon && tree->size <= MAX_NODES_AND_LABELS;
         tree->size++) {
        char *end = strchr(at, ':');
        *end = '\0';
        at = trim(at);
        /* "/omit-if-no-ref/" may stand before it. */
        Label *label = ARENA_ARRAY(&tree->arena, Label, 1);
        *label = (Label){strrchr(at, '/') ? trim(strrchr(at, '/') + 1) : at, *link, tree->labels};
        tree->labels = label;
        at = end + 1;
    }
    return *link;
}

static void delete_node(Tree *tree, Node *parent, const char *name) {
    Node *node =
        *name == '&' ? find_referred(tree, name + 1) : *find_child(parent, name, strlen(name));
    tree->size++;
    if (!node)
        return;
    Node **link = find_child(node->parent, node->name, strlen(node->name));
    if (*link == node)
        *link = node->sibling;
}

static void add_statement(Tree *tree, Node *node, char *text, Place place) {
    const char *deleted = scan_word(text, "/delete-node/");
    if (deleted) {
        delete_node(tree, node, scan_blanks(deleted));
        return;
    }
    char *equals = strchr(text, '=');
    if (equals)
        *equals = '\0';
    deleted = scan_blanks(scan_word(text, "/delete-property/"));
    const char *value = equals ? trim(equals + 1) : "";
    Property *property = ARENA_ARRAY(&tree->arena, Property, 1);
    *property =
        (Property){deleted ? deleted : trim(text), deleted ? NULL : value, place, node->properties};
    node->properties = property;
}

/* The next '{', '}' or ';' that is not part of a string or a path, or else the end. */
static char *find_mark(char *at) {
    while (*(at += strcspn(at, "{};\"&")) == '"' || *at == '&') {
        if (*at == '"')
            at += end_of_string(at) - at;
        else
            at += at[1] == '{' ? strcspn(at, "}\n") + 1 : 1;
    }
    return at;
}

static int count_lines(const char *from, const char *to) {
    int count = 0;
    for (; from < to; from++)
        count += *from == '\n';
    return count;
}

bool tree_parse(Tree *tree, TreeSource *source, Error *error) {
    struct {
        Node *node;
        Place place;
    } open[MAX_DEPTH + 1] = {{&tree->top}};
    int depth = 0;
    int line = 0;
    tree->top.name = "";
    for (char *at = (char *)source->text.data, *end; *(end = find_mark(at)); at = end + 1) {
        Place place = source->places[line + count_lines(at, at + strspn(at, " \t\n"))];
        char mark = *end;
        line += count_lines(at, end);
        *end = '\0';
        char *text = trim(at);
        if (mark == '}' && (depth == 0 || *text))
            return place_fail(place, error, *text ? "a ';' is missing" : "this '}' closes nothing");
        if (mark == '{' && depth == MAX_DEPTH)
            return place_fail(place, error, "nodes are nested more than %d deep", MAX_DEPTH);
        if (tree->size > MAX_NODES_AND_LABELS)
            return place_fail(place, error, "the device tree has more than %d nodes and labels",
                              MAX_NODES_AND_LABELS);
        if (mark == '{') {
            open[depth + 1].node = open_node(tree, open[depth].node, text, place);
            open[++depth].place = place;
        } else if (mark == '}') {
            depth--;
        } else if (*text) {
            add_statement(tree, open[depth].node, text, place);
        }
    }
    return depth == 0 || place_fail(open[depth].place, error, "this node has no closing '}'");
}
