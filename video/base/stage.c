#include "video/base/stage.h"

const char *const stage_names[] = {"decode", "turn",      "scale", "compose", "colour",
                                   "gamma",  "overdrive", "osd",   "flip",    "dither",
                                   "pack",   "unpack",    "glass", NULL};
