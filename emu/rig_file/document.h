/* A rig's JSON document, put together from a file, the files that it extends, and changes. */
#pragma once

#include "io/json/json.h"

/* These put a rig or scenario into an empty document that has a loader, over whatever its "extends"
 * names. `name` stands for the file that the text would be in. */
bool rig_document_load(Json *json, const char *path, Error *error);
bool rig_document_parse(Json *json, const char *name, const char *text, Error *error);
/* Sets a dotted path such as "inputs.hdmi1.fit". `origin` stands for the file in messages. */
bool rig_document_set(Json *json, const char *path, const char *value, const char *origin,
                      Error *error);
/* The same for a value that it takes over. */
bool rig_document_put(Json *json, const char *path, cJSON *value, const char *origin, Error *error);
