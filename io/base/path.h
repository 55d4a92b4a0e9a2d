/* Paths as text. Nothing here looks at a file. */
#pragma once

#include "core/base/bytes.h"

enum { PATH_SIZE = 4096 };

typedef struct {
    char text[PATH_SIZE];
} Path;

/* "." for a bare name. */
Path path_folder(const char *path);
/* `path` as seen from `folder`. */
Path path_join(const char *folder, const char *path);
/* In any case. `extension` has its dot. */
bool path_ends_in(const char *path, const char *extension);
