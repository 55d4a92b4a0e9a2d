/* Paths in a rig file that hold wherever its folder is moved to. */
#pragma once

#include "io/base/loader.h"
#include "io/json/tree.h"

/* Rewrites each absolute path in a rig or scenario, its steps' too, as seen from `file`, in which
 * it is about to be saved. That file's folder must exist. */
void rig_make_paths_relative(cJSON *document, const Loader *loader, const char *file);
