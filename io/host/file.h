/* Whole files and their paths. Every message begins with the path. */
#pragma once

#include "io/base/path.h"

/* Appends the file to `contents`, with a zero byte after it that the length does not count. */
bool file_read(const char *path, size_t limit, Bytes *contents, Error *error);

/* Whatever happens meanwhile, the path holds either what it held or all of `data`. A symlink is
 * followed, and a device or pipe is written directly. It clears what killed processes left
 * half written in that folder. */
bool file_replace(const char *path, const void *data, size_t size, Error *error);

/* Makes the folder and those above it. */
bool folder_make(const char *path, Error *error);

bool file_exists(const char *path);
/* It exists, and is no folder, pipe or device. */
bool file_is_plain(const char *path);
bool folder_exists(const char *path);

/* The same path from the root, whether or not the file exists. */
Path path_absolute(const char *path);
/* One spelling for each file that exists. Any other path is left as it is. */
Path path_real(const char *path);
