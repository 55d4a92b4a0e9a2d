/* C's integer expressions, which both `#if` and a device tree's cells use. */
#pragma once

#include "core/base/base.h"

/* Each returns what follows, or NULL. In a condition a name counts as 0; in a cell it fails. */
const char *expression_read_condition(const char *text, int64_t *value);
/* A number, or an expression in brackets. */
const char *expression_read_cell(const char *text, int64_t *value);

/* The length of the C name that begins here, or 0. */
size_t identifier_length(const char *text);
