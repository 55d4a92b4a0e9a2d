#include "io/base/path_list.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(PATH_SIZE >= PATH_MAX, "realpath() fills a Path");

/* Where the path is, or would go. */
static int place_of(const PathList *list, const char *path) {
    int low = 0;
    for (int high = list->count; low < high;) {
        int middle = (low + high) / 2;
        if (strcmp(list->paths[middle], path) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool path_list_has(const PathList *list, const char *path) {
    int place = place_of(list, path);
    return place < list->count && strcmp(list->paths[place], path) == 0;
}

bool path_list_add(PathList *list, const char *path) {
    if (path_list_has(list, path))
        return false;
    int place = place_of(list, path);
    list->paths = memory_resize(list->paths, (size_t)list->count + 1, sizeof(char *));
    memmove(list->paths + place + 1, list->paths + place,
            (size_t)(list->count++ - place) * sizeof(char *));
    list->paths[place] = memory_copy_text(path);
    return true;
}

void path_list_add_all(PathList *list, const PathList *more) {
    for (int i = 0; i < more->count; i++)
        path_list_add(list, more->paths[i]);
}

void path_list_free(PathList *list) {
    for (int i = 0; i < list->count; i++)
        memory_free(list->paths[i]);
    memory_free(list->paths);
    *list = (PathList){0};
}
