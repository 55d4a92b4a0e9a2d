/* The options that describe a rig, which many subcommands share. */
#pragma once

#include "emu/cli/arguments.h"
#include "emu/rig_file/open.h"

extern const Option rig_options[];

/* Fills an empty document from that file, which may be NULL, with the options laid over it. */
bool rig_document_from_arguments(Json *json, const Arguments *arguments, const char *file,
                                 Error *error);
/* The second half of that. `except` names an option to pass over, or is NULL. */
bool rig_document_apply_arguments(Json *json, const Arguments *arguments, const char *except,
                                  Error *error);

/* For every file that the document was made from, once it has been read or has failed. */
void warn_of_guessed_names(const Json *json);

/* Fails if --output, --record or --log names one of the rig's own files. */
bool rig_may_write_outputs(const Rig *rig, const Arguments *arguments, Error *error);

/* The rig of that file, which may be NULL, and the options, with that check made. Its time is still
 * zero. */
Rig *rig_from_arguments(const Arguments *arguments, const char *file, Error *error);
/* Lets it settle, and again after each --send. */
bool rig_send_arguments(Rig *rig, const Arguments *arguments, Error *error);
/* Both, for a command whose only operand is the rig file. Prints the board's warnings. */
Rig *rig_settled_from_arguments(const Arguments *arguments, Error *error);
