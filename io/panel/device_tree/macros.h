/* The C preprocessor's macros, with and without parameters.
 *
 * Not modelled: `#` and `__VA_ARGS__` in a body, and a call whose arguments span lines. Such a call
 * is left as it is, which matters only if one of the panel's own figures is written so.
 */
#pragma once

#include "core/base/bytes.h"

enum { MACRO_BUCKETS = 4096 };

/* A zeroed Macros is empty. */
typedef struct {
    struct Macro *buckets[MACRO_BUCKETS];
    Arena arena;
    size_t work; /* Characters handled so far. */
} Macros;

/* Each takes the rest of its directive's line. */
void macros_define(Macros *macros, const char *definition);
void macros_undefine(Macros *macros, const char *name);
bool macros_have(Macros *macros, const char *name);

/* Appends the expanded text. A condition may also ask what is `defined`. */
void macros_expand(Macros *macros, const char *text, bool is_condition, Bytes *out);
/* True once macros have grown or nested beyond any real use. Nothing more is then expanded. */
bool macros_ran_away(const Macros *macros);

/* What follows the string that begins here, which ends with its line at the latest. */
const char *end_of_string(const char *at);
