/* The program's subcommands, and the help that is made from their descriptions. */
#pragma once

#include "emu/cli/arguments.h"
#include "emu/dvemu.h"

/* Ends with NULL. */
extern const Subcommand *const subcommands[];

void print_overview(void);
void print_help(const Subcommand *subcommand);
