#include "io/json/tree.h"

#include <errno.h>

static void release_tree(void *tree) {
    cJSON_Delete(tree);
}

/* A ledger lists the roots alone: each releases all that hangs from it. */
static cJSON *root(cJSON *tree) {
    return memory_adopt(tree, release_tree);
}

cJSON *json_new_object(void) {
    return root(cJSON_CreateObject());
}

cJSON *json_new_list(void) {
    return root(cJSON_CreateArray());
}

cJSON *json_new_text(const char *text) {
    return root(cJSON_CreateString(text));
}

cJSON *json_new_number(double number) {
    return root(cJSON_CreateNumber(number));
}

cJSON *json_new_bool(bool value) {
    return root(cJSON_CreateBool(value));
}

cJSON *json_new_null(void) {
    return root(cJSON_CreateNull());
}

cJSON *json_copy(const cJSON *tree) {
    return tree ? root(cJSON_Duplicate(tree, true)) : NULL;
}

void json_delete(cJSON *tree) {
    memory_disown(tree);
    cJSON_Delete(tree);
}

cJSON *json_add(cJSON *object, const char *key, cJSON *value) {
    if (value && !cJSON_AddItemToObject(object, key, value))
        memory_run_out();
    memory_disown(value);
    return value;
}

cJSON *json_append(cJSON *list, cJSON *value) {
    cJSON_AddItemToArray(list, value);
    memory_disown(value);
    return value;
}

void json_replace(cJSON *parent, cJSON *child, cJSON *value) {
    cJSON_ReplaceItemViaPointer(parent, child, value);
    memory_disown(value);
}

cJSON *json_detach(cJSON *parent, cJSON *child) {
    return child ? root(cJSON_DetachItemViaPointer(parent, child)) : NULL;
}

/* Whoever links the library may have given cJSON an allocator that free() does not match. */
static char *own_text(char *printed) {
    char *text = memory_copy_text(memory_adopt(printed, cJSON_free));
    memory_disown(printed);
    cJSON_free(printed);
    return text;
}

char *json_print(const cJSON *tree) {
    return own_text(cJSON_Print(tree));
}

char *json_print_line(const cJSON *tree) {
    return own_text(cJSON_PrintUnformatted(tree));
}

cJSON *json_tree_of(const char *text, const char **fault) {
    /* Only errno tells cJSON's two kinds of failure apart. */
    errno = 0;
    cJSON *tree = cJSON_ParseWithOpts(text, fault, true);
    return tree || errno == ENOMEM ? root(tree) : NULL;
}
