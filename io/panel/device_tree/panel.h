/* The panel of a device tree: a node that holds a timing, or whose `compatible` the catalogue
 * knows. A supply is never taken from its regulator, which tells what one board gives and not what
 * the panel takes. */
#pragma once

#include "io/panel/reading.h"

bool text_is_device_tree(const char *text);
bool device_tree_read(Document *document, Error *error);
bool device_tree_read_blob(Document *document, const uint8_t *data, size_t size, Error *error);
