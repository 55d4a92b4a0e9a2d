/* Test patterns, drawn in integers at any size. */
#pragma once

#include "video/frame.h"

typedef struct {
    const char *name;
    const char *description;
    bool moves;
} PatternInfo;

extern const PatternInfo patterns[];
extern const int pattern_count;
