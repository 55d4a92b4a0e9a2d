/* How a document reaches the files that it names.
 *
 * The readers of rigs, boards and panels know no file system. The program gives them the disk
 * (io/media/disk.h), and the library whatever its caller lends. Every message begins with the path.
 */
#pragma once

#include "io/base/path.h"
#include "video/source/footage.h"

typedef enum { PATH_ABSENT, PATH_FILE, PATH_FOLDER, PATH_SPECIAL } PathKind;

typedef struct Loader Loader;

struct Loader {
    PathKind (*look)(const Loader *loader, const char *path);
    /* Appends the file to `contents`, with a zero byte after it that the length does not count. */
    bool (*read)(const Loader *loader, const char *path, size_t limit, Bytes *contents,
                 Error *error);
    /* Leaves either the old file or the whole new one. May be NULL, as in the library. */
    bool (*replace)(const Loader *loader, const char *path, const void *data, size_t size,
                    Error *error);
    /* A picture or a video. */
    Footage *(*open_footage)(const Loader *loader, const char *path, Error *error);
    /* One spelling for each file, which holds from any folder. */
    Path (*absolute)(const Loader *loader, const char *path);
    /* Appends a PDF's text, laid out as on its pages. May be NULL. Messages lack the path. */
    bool (*pdf_text)(const Loader *loader, const uint8_t *pdf, size_t size, size_t limit,
                     Bytes *text, Error *error);
};
