/* Golden image files: checking a picture against one, and rewriting it.
 *
 * A golden image is a plain PNG. Those written here begin with a text chunk that says so, which is
 * how pruning knows them from a user's own pictures.
 */
#pragma once

#include <pthread.h>

#include "emu/golden/compare.h"
#include "io/base/path_list.h"
#include "io/host/file.h"

/* What a whole run shares while it updates. The first step to name a file decides its pixels, and
 * any later one must agree with them. */
typedef struct {
    pthread_mutex_t lock;
    PathList decided;
} GoldenUpdate;

typedef enum {
    PICTURE_EXPECTED,
    PICTURE_ACTUAL,
    PICTURE_DIFFERENCE,
    EVIDENCE_PICTURES
} EvidencePicture;

extern const char *const evidence_names[];

/* One scenario's dealings with its golden images. */
typedef struct Goldens {
    GoldenUpdate *update; /* NULL unless they are to be rewritten. */
    PathList written;
    bool wants_evidence;
    Bytes evidence[EVIDENCE_PICTURES]; /* PNGs of a failure. Any may be empty. */
    Rect failed_box;                   /* Round the differences, in those pictures. */
    int failed_width, failed_height;
} Goldens;

/* `frames` of `region` of a tap's picture, one under another. */
typedef struct {
    Frame picture;
    Rect region;
    int frames;
    int tap_width, tap_height;
} Snapshot;

/* `goldens` may be NULL, to compare and no more. */
bool golden_check(Goldens *goldens, const char *path, const Snapshot *snapshot,
                  const Leeway *leeway, Error *error);
void goldens_free(Goldens *goldens);

/* Whether the file is one that golden_check() wrote. */
bool golden_is_ours(const char *path);
