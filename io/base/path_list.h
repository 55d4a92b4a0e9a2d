/* Sets of paths, in the order of their bytes. */
#pragma once

#include "io/base/path.h"

/* A zeroed PathList is empty. */
typedef struct {
    char **paths;
    int count;
} PathList;

/* False when it was there already. */
bool path_list_add(PathList *list, const char *path);
void path_list_add_all(PathList *list, const PathList *more);
bool path_list_has(const PathList *list, const char *path);
void path_list_free(PathList *list);
