/* A rig's JSON document, put together from a file, the files that it extends, and options. */
#pragma once

#include "emu/cli/arguments.h"
#include "emu/rig/rig.h"

extern const Option rig_options[];

/* Loads a rig or scenario file into an empty document, over whatever its "extends" names. */
bool rig_document_load(Json *json, const char *path, Error *error);
/* Sets a dotted path such as "inputs.hdmi1.fit". `origin` stands for the file in messages. */
bool rig_document_set(Json *json, const char *path, const char *value, const char *origin,
                      Error *error);
/* Lays the rig options over the document. */
bool rig_document_apply(Json *json, const Arguments *arguments, Error *error);

/* Fails if --output, --record or --log names one of the rig's own files. */
bool rig_may_write_outputs(const Rig *rig, const Arguments *arguments, Error *error);

/* The rig of that file, which may be NULL, and the options, with that check made. Its time is still
 * zero. */
Rig *rig_from_arguments(const Arguments *arguments, const char *file, Error *error);
/* Lets it settle, and again after each --send. */
bool rig_send_arguments(Rig *rig, const Arguments *arguments, Error *error);
/* Both, for a command whose only operand is the rig file. Prints the board's warnings. */
Rig *rig_settled_from_arguments(const Arguments *arguments, Error *error);
