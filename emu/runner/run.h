/* Runs scenarios, each on a rig of its own, several at a time. */
#pragma once

#include "emu/golden/goldens.h"
#include "emu/runner/collection.h"

enum {
    MAX_STEPS = 100000,
    MAX_JOBS = 256,
    MAX_TRANSCRIPT = 128 << 10,
    MAX_SKIPS_NAMED = 10,
    MAX_DOUBTS_SIZE = 1024
};

typedef struct {
    const Scenario *scenario;
    bool passed;
    Error failure;
    char *failed_step; /* As JSON, or NULL. */
    char *description; /* Or NULL. */
    Bytes transcript;  /* Lines of text: the end of the board's log. */
    Bytes warnings;    /* Lines of text. */
    Bytes doubts;      /* Lines of text: what may explain a failure, or spoil a new golden image. */
    /* On a real board: */
    bool skipped; /* It has no serial step, so nothing was run. It counts as `passed` too. */
    int steps_skipped;
    Bytes skips; /* Lines of text: the first of those steps. */
    Goldens goldens;
    Duration virtual_time, host_time;
} Result;

typedef struct {
    int jobs;
    bool update;
    bool wants_evidence;
    const char *against; /* The port of a real board, or NULL. */
    /* Called for each result in order, one at a time, from any thread. */
    void (*report)(void *context, Result *result);
    void *context;
} RunPlan;

/* Each of the results begins zeroed but for its scenario. */
void run_scenarios(const RunPlan *plan, Result *results, int count);
void result_free(Result *result);
