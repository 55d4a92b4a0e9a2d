/* What the parts of the board file's reader share.
 *
 * A failure sticks in the document, as everywhere in io/json/read.h. Each part runs only if those
 * before it have succeeded, so it may rely on what they put in the spec.
 */
#pragma once

#include "core/spec/spec.h"
#include "io/json/read.h"

/* Where a setting was declared. A member of a family has keys of its own over the family's. */
typedef struct {
    const cJSON *own, *shared;
    int element;
} Declaration;

typedef struct {
    Json *json;
    BoardSpec *spec;
    Jumper *jumpers;
    Setting *settings;
    Declaration *declarations;
    int menu_item_count;
} BoardReader;

enum { MAX_SETTINGS = 1024, MAX_ENTRIES = 512, MAX_MENU_ITEMS = 4096 };

#define READER_ARRAY(reader, Type, count) ARENA_ARRAY(&(reader)->spec->arena, Type, count)
#define MEMBERS_OF(member, object)                                                                 \
    for (const cJSON *member##_object = (object),                                                  \
                     *(member) = member##_object ? member##_object->child : NULL;                  \
         (member); (member) = (member)->next)

/* Text that lives as long as the spec. */
const char *reader_text(BoardReader *reader, const cJSON *node, const char *fallback);
/* An object of the user's own keys, or a list, with `least` to `most` entries; otherwise NULL. */
const cJSON *reader_map(BoardReader *reader, const cJSON *node, int least, int most);
const cJSON *reader_list(BoardReader *reader, const cJSON *node, int least, int most);
/* Turns a failed call's error into the document's. Returns `succeeded`. */
bool reader_check(BoardReader *reader, const cJSON *node, bool succeeded, const Error *error);
/* NONE on failure. */
int reader_port(BoardReader *reader, const cJSON *node, const char *name);
int reader_setting(BoardReader *reader, const cJSON *node, const char *name);
int reader_value(BoardReader *reader, const cJSON *node, int setting);
const cJSON *declared(const Declaration *declaration, const char *key);
Condition reader_condition(BoardReader *reader, const cJSON *node);

void read_ports(BoardReader *reader, const cJSON *root);
void read_hardware(BoardReader *reader, const cJSON *root);
void read_connectors(BoardReader *reader, const cJSON *root);
void read_jumpers(BoardReader *reader, const cJSON *root);
void read_panel_tables(BoardReader *reader, const cJSON *root);
void read_settings(BoardReader *reader, const cJSON *root);
void link_settings(BoardReader *reader, const cJSON *root);
void read_commands(BoardReader *reader, const cJSON *root);
void read_menu(BoardReader *reader, const cJSON *root);
void read_remote_controls(BoardReader *reader, const cJSON *root);
void read_languages(BoardReader *reader, const cJSON *root);

/* The keys "do", "key", "settings", "set" and "reply" of an object. */
Operation reader_operation(BoardReader *reader, const cJSON *node);
#define OPERATION_KEYS "do", "key", "settings", "set", "reply"
