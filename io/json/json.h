/* JSON documents that remember where each value came from.
 *
 * A document may be put together from several files and from options. Every message names the
 * value's own file, line and path: "wall.json:7: jumpers.SW4.9: ...". Comments and trailing commas
 * are allowed, and keys match as core/base/names.h says; a key given twice is an error.
 *
 * The first failure sticks: readers carry on with fallback values, and ask json_ok() at the end.
 */
#pragma once

#include "core/base/names.h"
#include "io/base/loader.h"
#include "io/base/path_list.h"
#include "io/json/tree.h"

enum { JSON_MAX_BYTES = 16 << 20, JSON_MAX_DEPTH = 32 };

typedef struct {
    const cJSON *node;
    const char *file; /* Or the option that gave the value. */
    int line;         /* 0 for an option. */
} JsonOrigin;

/* A zeroed Json is an empty document. */
typedef struct {
    const Loader *loader; /* For the files that it names. With none, there are none. */
    cJSON *root;
    JsonOrigin *origins;
    size_t origin_count, origin_capacity;
    PathList files; /* All that were read to make it, or to follow it up. */
    Arena arena;
    bool failed;
    Error error;
} Json;

/* These fill an empty document, which needs json_free() even when they fail. */
bool json_load(Json *json, const Loader *loader, const char *path, Error *error);
bool json_parse(Json *json, const char *name, const void *data, size_t size, Error *error);
/* Takes over a tree that the program built. `name` stands in messages for a file's. */
void json_adopt(Json *json, const char *name, cJSON *root);
void json_free(Json *json);
/* Writes a tree that the program built, and deletes it. */
bool json_save(cJSON *tree, const Loader *loader, const char *path, Error *error);

PathKind json_look(const Json *json, const char *path);
/* Reads a file that the document names, as a loader does, and notes it in `files`. */
bool json_read_file(Json *json, const char *path, size_t limit, Bytes *contents, Error *error);

/* Lays `overlay` over the document and empties it. Objects merge key by key, null removes a key,
 * and anything else replaces what was there. */
void json_merge(Json *json, Json *overlay);
/* Puts `value` under `key` in one of the document's objects, as given by `option`. */
void json_put(Json *json, cJSON *object, const char *key, cJSON *value, const char *option);

/* Records a failure at a value, unless there is one already. Returns false. */
bool json_fail(Json *json, const cJSON *node, const char *format, ...) PRINTF_LIKE(3);
/* True when nothing has failed; otherwise hands the message over and forgets the failure. */
bool json_ok(Json *json, Error *error);
/* Where a value came from. For one of unknown origin, the file is "" and the line 0. */
JsonOrigin json_origin(const Json *json, const cJSON *node);
