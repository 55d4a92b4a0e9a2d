/* A panel's figures as the kernel's bindings spell them. */
#pragma once

#include "io/panel/device_tree/tree.h"

/* `timing` is a node with hactive. */
bool tree_state_timing(Document *document, const Node *timing, Error *error);
bool tree_state_link(Document *document, const Tree *tree, const Node *panel, Error *error);

/* The typical value of a property with one or three cells, or UNKNOWN. */
int node_typical(const Node *node, const char *name);
/* The `compatible` of a node that says "panel-lvds" in it, or NULL. */
const Property *node_says_lvds(const Node *node);
