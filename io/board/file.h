/* Boards from the built-in files and from users' own. docs/board-files.md has the format. */
#pragma once

#include "core/spec/spec.h"
#include "io/json/json.h"

enum { BOARD_VERSION = 1 };

/* The short names of the built-in boards, in order; NULL past the last. */
const char *board_builtin_name(int index, char name[32]);
/* Whether this is a path rather than a board's name. */
bool board_is_path(const char *name);
/* By short name, printed name or path, for which alone it needs a loader. Free it with
 * board_spec_free(). */
BoardSpec *board_load(const Loader *loader, const char *name, Error *error);
/* The same for a document that names it, whose `files` get the board's. */
BoardSpec *board_load_for(Json *owner, const char *name, Error *error);
/* Quicker, for a list of the built-in ones: the spec has only its name, title and summary. */
BoardSpec *board_load_identity(const char *name, Error *error);
/* From a file's contents. `name` stands for the file in messages. */
BoardSpec *board_parse(const char *name, const void *data, size_t size, Error *error);
