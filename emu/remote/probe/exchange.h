/* A query with a real board's reply, and how that differs from a model's.
 *
 * The real board has its own settings and signals, so most replies need only have the same form.
 * Limits, and which commands are available, must be equal.
 */
#pragma once

#include "core/protocol/protocol.h"
#include "emu/rig/rig.h"

typedef enum { COMPARE_VALUE, COMPARE_SHAPE, COMPARE_ECHO, COMPARE_EXACTLY } Comparison;

typedef struct {
    const Command *command; /* Of the model that the query was taken from. */
    Comparison comparison;
    Bytes query, reply;
} Exchange;

/* What follows the echo, as a view into the reply. Empty when there is no echo. */
Bytes exchange_answer(const Exchange *exchange);
/* The unit of a vertical rate that the board answered, in millihertz; 0 if it cannot be told. */
int exchange_refresh_unit(const Exchange *exchange);

/* Puts the query to a model, whose reply is appended. NULL when the two agree. */
const char *exchange_compare(const Exchange *exchange, Rig *model, Bytes *model_reply);
