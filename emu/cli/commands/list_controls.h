/* A board's commands, settings and menu, for `dvemu list`. */
#pragma once

#include "core/spec/spec.h"
#include "io/json/tree.h"

/* Each adds to `list`, or prints when that is NULL. */
void list_commands(const BoardSpec *spec, cJSON *list);
void list_settings(const BoardSpec *spec, cJSON *list);
void list_menu(const BoardSpec *spec, cJSON *list);

/* The page in docs/commands. */
void print_command_reference(const BoardSpec *spec);
