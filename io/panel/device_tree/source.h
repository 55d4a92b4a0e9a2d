/* Device-tree source after the C preprocessor, with the place that each line came from.
 *
 * An include is looked for beside the file, and then as in a kernel's tree. One that is not there
 * is passed over, so that a single file can be given on its own.
 */
#pragma once

#include "core/base/bytes.h"
#include "io/panel/reading.h"

/* A zeroed TreeSource is empty. */
typedef struct {
    Bytes text;    /* Ends with a zero. */
    Place *places; /* One for each line. */
    int line_count;
    const char *missing; /* The first included source file that was not found, or NULL. */
} TreeSource;

/* The source needs tree_source_free() even when this fails. */
bool tree_source_preprocess(TreeSource *source, Document *document, Error *error);
/* Ends the line that has been added to `text`. */
void tree_source_end_line(TreeSource *source, Place place);
void tree_source_free(TreeSource *source);
