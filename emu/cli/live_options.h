/* The options that `run` and `serve` share. */
#pragma once

#include "emu/cli/arguments.h"
#include "emu/live/live.h"

extern const Option live_options[];

typedef struct {
    bool records;        /* Keep a recording even without --record. */
    LogDetail to_stderr; /* How much of the traffic to print, unless the options say. */
    const char *control; /* A socket to open unless --control names one, or NULL. */
} LiveDefaults;

/* live_new(), as the options and --send ask. */
Live *live_from_arguments(Rig **rigs, int count, const Arguments *arguments, LiveDefaults defaults,
                          Error *error);
