/* What the library's caller lends, in the shapes that the emulator knows. */
#pragma once

#include "emu/dvemu.h"
#include "io/base/loader.h"
#include "video/base/workers.h"

typedef struct {
    Loader loader;
    DvemuFileLoader *files;
    DvemuPictureLoader *pictures;
    void *files_context, *pictures_context;
} LentLoader;

/* With nothing lent. It has no way to replace a file. */
LentLoader lent_loader(void);

typedef struct {
    Workers workers;
    DvemuTaskRunner *runner;
    void *context;
} LentWorkers;

LentWorkers lent_workers(DvemuTaskRunner *runner, void *context, int count);
