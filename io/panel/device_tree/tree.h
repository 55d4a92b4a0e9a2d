/* A device tree as dtc would build it: a node named twice is one node, `&label { }` adds to the
 * node with that label, and the last value of a property stands. Values stay text.
 *
 * A label that is nowhere defined, as in an overlay, names a node of its own beside the root.
 */
#pragma once

#include "io/panel/device_tree/source.h"

typedef struct Property {
    const char *name;
    const char *value; /* NULL once it is deleted. */
    Place place;
    struct Property *earlier;
} Property;

typedef struct Node {
    const char *name;
    Place place;
    struct Node *parent, *child, *sibling;
    Property *properties;
} Node;

/* A zeroed Tree is empty. It points into its source, whose text it cuts up. */
typedef struct {
    Node top; /* Holds the root. */
    struct Label *labels;
    int size;
    Arena arena;
} Tree;

/* The tree needs arena_free() even when this fails. */
bool tree_parse(Tree *tree, TreeSource *source, Error *error);

/* The node after this one among all that are under `within`, or NULL. */
const Node *node_next(const Node *node, const Node *within);
const Property *node_property(const Node *node, const char *name);
/* Whether a node is so named, with or without a unit address. */
bool node_is_called(const Node *node, const char *name);
/* What a reference such as "<&timing0>" or "<0x2f>" points to, or NULL. */
const Node *tree_follow(const Tree *tree, const char *reference);

/* Up to `room` cells. Returns how many there are, or NONE if one is no number or does not fit. */
int read_cells(const char *value, int64_t *cells, int room);
