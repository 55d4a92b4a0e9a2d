/* Typed readers for a Json document.
 *
 * Each takes the value's node, usually from json_get() or json_need(). NULL, a value that was left
 * out, gives the fallback. A value of the wrong kind fails the document and gives it too. Numbers
 * may stand in quotes, and a number or a boolean may stand for text.
 */
#pragma once

#include "io/json/json.h"

/* NULL when `object` is NULL or not an object, or the member is missing or null. */
cJSON *json_get(const cJSON *object, const char *key);
/* The same, but a missing member fails the document. */
cJSON *json_need(Json *json, const cJSON *object, const char *key);

/* These return the node if it is of that kind, and otherwise NULL. */
const cJSON *json_array(Json *json, const cJSON *node);
/* An object whose keys are the user's own. */
const cJSON *json_map(Json *json, const cJSON *node);
/* An object with no keys but these, "comment" and "$schema". */
const cJSON *json_object(Json *json, const cJSON *node, const char *const *keys);
#define JSON_KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The text lives as long as the document. */
const char *json_text(Json *json, const cJSON *node, const char *fallback);
int json_int(Json *json, const cJSON *node, int min, int max, int fallback);
/* A decimal, in thousandths, as are the other arguments. `unit` may follow it: "3.3 V", "3V3". */
int64_t json_milli(Json *json, const cJSON *node, const char *unit, int64_t min, int64_t max,
                   int64_t fallback);
bool json_bool(Json *json, const cJSON *node, bool fallback);
/* An index into `names`. `what` is the kind of name, for the message. */
int json_enum(Json *json, const cJSON *node, const char *const *names, const char *what,
              int fallback);
/* One name or a list of them, as a mask of their indices. */
unsigned json_flags(Json *json, const cJSON *node, const char *const *names, const char *what,
                    unsigned fallback);
/* Appends what the node spells in BYTES notation. */
void json_bytes(Json *json, const cJSON *node, Bytes *bytes);
/* A path, relative to the file that the node came from. Backslashes separate folders, unless the
 * name exists as written. */
Path json_path(Json *json, const cJSON *node);
Path json_resolve_path(const Json *json, const cJSON *node, const char *path);
/* Refuses a "version" above `newest`. */
void json_check_version(Json *json, const cJSON *object, int newest);

/* Visits the items of a list, or a lone value as if it were a list of one. */
#define JSON_EACH(item, node)                                                                      \
    for (const cJSON *item##_whole = (node), *(item) = json_first(item##_whole); (item);           \
         (item) = (item) == item##_whole ? NULL : (item)->next)

static inline const cJSON *json_first(const cJSON *node) {
    return cJSON_IsArray(node) ? node->child : node;
}

/* The number of items that JSON_EACH visits. */
static inline int json_count(const cJSON *node) {
    return cJSON_IsArray(node) ? cJSON_GetArraySize(node) : node != NULL;
}
