/* A compiled device tree, turned back into source through libfdt. */
#pragma once

#include "io/panel/device_tree/source.h"

/* The source needs tree_source_free() even when this fails. */
bool tree_source_decompile(TreeSource *source, Document *document, const uint8_t *data, size_t size,
                           Error *error);
