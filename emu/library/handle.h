/* What a DvemuRig holds, and the one door through which every public call works on it. */
#pragma once

#include "emu/library/loans.h"
#include "emu/rig/display.h"
#include "emu/steps/step.h"

struct DvemuRig {
    Ledger ledger; /* It holds all the memory that the members below point to. */
    bool busy, lost;
    Error error;
    char *answer; /* The text that was last handed out. */

    LentLoader files;
    LentWorkers threads;
    DvemuLogger *logger;
    void *logger_context;

    Rig *rig; /* NULL until one is open. */
    Stepper stepper;
    RigListener listener;
    Display *display; /* Made when first needed. */
};

/* One call's work. It fails by filling in the handle's `error`. */
typedef bool HandleWork(DvemuRig *handle, void *arguments);

DvemuStatus handle_run(DvemuRig *handle, HandleWork *work, void *arguments);
/* The same for work that needs an open rig. */
DvemuStatus handle_run_open(DvemuRig *handle, HandleWork *work, void *arguments);
/* Deletes the tree. Its text goes to `text`, which may be NULL, and lasts until the next answer. */
void handle_answer(DvemuRig *handle, cJSON *tree, const char **text);
