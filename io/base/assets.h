/* The files of assets/, built into the program and sorted by name. */
#pragma once

#include "core/base/base.h"

typedef struct {
    const char *name; /* "boards/hsp-1920.json" */
    const char *data; /* Followed by a zero byte. */
    size_t size;
} Asset;

extern const Asset assets[];
extern const int asset_count;

/* NULL when there is none. */
const Asset *asset_find(const char *name);
