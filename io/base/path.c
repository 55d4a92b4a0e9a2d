#include "io/base/path.h"

#include <string.h>

#include "core/base/names.h"

Path path_folder(const char *path) {
    Path folder;
    const char *slash = strrchr(path, '/');
    if (slash)
        TEXT_FORMAT(folder.text, "%.*s", max_int((int)(slash - path), 1), path);
    else
        TEXT_FORMAT(folder.text, ".");
    return folder;
}

bool path_ends_in(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && name_equal(dot, extension);
}

Path path_join(const char *folder, const char *path) {
    Path joined;
    bool alone = path[0] == '/' || strcmp(folder, ".") == 0;
    TEXT_FORMAT(joined.text, "%s%s%s", alone ? "" : folder, alone ? "" : "/", path);
    return joined;
}
