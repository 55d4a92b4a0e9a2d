/* Building JSON trees: cJSON's calls, made to keep the promises of core/base/memory.h.
 *
 * cJSON drops a member that it has no memory for, without a word. These never do. Look at a tree
 * with cJSON's own calls, which allocate nothing.
 */
#pragma once

#include <cJSON.h>

#include "core/base/memory.h"

cJSON *json_new_object(void);
cJSON *json_new_list(void);
cJSON *json_new_text(const char *text);
cJSON *json_new_number(double number);
cJSON *json_new_bool(bool value);
cJSON *json_new_null(void);
/* These two take NULL too. */
cJSON *json_copy(const cJSON *tree);
void json_delete(cJSON *tree);

/* These take the value over and return it. NULL adds nothing. */
cJSON *json_add(cJSON *object, const char *key, cJSON *value);
cJSON *json_append(cJSON *list, cJSON *value);
/* Puts `value` in the place of a child, which is deleted. It must have its key already. */
void json_replace(cJSON *parent, cJSON *child, cJSON *value);
/* Hands the child, which may be NULL, over to the caller. It keeps its key. */
cJSON *json_detach(cJSON *parent, cJSON *child);

/* Release with memory_free(). */
char *json_print(const cJSON *tree);
char *json_print_line(const cJSON *tree);

static inline cJSON *json_add_object(cJSON *object, const char *key) {
    return json_add(object, key, json_new_object());
}

static inline cJSON *json_add_list(cJSON *object, const char *key) {
    return json_add(object, key, json_new_list());
}

/* NULL adds nothing. */
static inline cJSON *json_add_text(cJSON *object, const char *key, const char *text) {
    return text ? json_add(object, key, json_new_text(text)) : NULL;
}

static inline cJSON *json_add_number(cJSON *object, const char *key, double number) {
    return json_add(object, key, json_new_number(number));
}

static inline cJSON *json_add_bool(cJSON *object, const char *key, bool value) {
    return json_add(object, key, json_new_bool(value));
}

/* Strict JSON. NULL for any other text, of which `fault` gets the place. */
cJSON *json_tree_of(const char *text, const char **fault);
