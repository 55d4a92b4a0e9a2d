/* Boards from the built-in files and from users' own. docs/board-files.md has the format. */
#pragma once

#include "core/spec/spec.h"
#include "io/base/path_list.h"

enum { BOARD_VERSION = 1 };

/* The short names of the built-in boards, in order; NULL past the last. */
const char *board_builtin_name(int index, char name[32]);
/* Whether this is a path rather than a board's name. */
bool board_is_path(const char *name);
/* By short name, printed name or path. Free it with board_spec_free(). */
BoardSpec *board_load(const char *name, Error *error);
/* The same, and adds to `files` the board's file and those that it extends. */
BoardSpec *board_load_noting_files(const char *name, PathList *files, Error *error);
/* Quicker, for a list: the spec has only its name, title and summary. */
BoardSpec *board_load_identity(const char *name, Error *error);
/* From a file's contents. `name` stands for the file in messages. */
BoardSpec *board_parse(const char *name, const void *data, size_t size, Error *error);
