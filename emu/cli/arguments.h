/* Subcommands and their command lines. A subcommand's help is made from its description here. */
#pragma once

#include "core/base/error.h"

enum { EXIT_FINE = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };

/* A list of options ends with a zeroed one. */
typedef struct {
    const char *name;  /* Without the dashes. */
    const char *value; /* What it takes, "FILE"; NULL for a flag. */
    const char *help;
    char letter; /* A short form, or 0. */
} Option;

typedef struct {
    const Option *option;
    const char *value; /* "" for a flag. */
} Given;

typedef struct {
    Given *given; /* In the order of the command line. */
    int given_count;
    char **operands;
    int operand_count;
    char **command; /* What follows "--" where the subcommand takes one, ending with NULL. */
} Arguments;

enum { MAX_OPTION_LISTS = 3, ANY_NUMBER = 1 << 20 };

typedef struct {
    const char *name;
    const char *usage; /* What follows the name: "[RIG] -o OUT.png" */
    const char *summary;
    const char *details; /* Whole lines, or NULL. */
    const char *example; /* Whole lines. */
    const Option *options[MAX_OPTION_LISTS];
    int max_operands;
    bool takes_command;
    int (*run)(const Arguments *arguments); /* Gives the exit status. */
} Subcommand;

/* `words` ends with NULL. The result needs arguments_free() even when this fails. */
bool arguments_parse(const Subcommand *subcommand, char **words, Arguments *arguments,
                     Error *error);
void arguments_free(Arguments *arguments);

/* The last value given, or NULL. */
const char *option_value(const Arguments *arguments, const char *name);
/* The next value of an option that may repeat, or NULL. `cursor` starts at 0. */
const char *option_next(const Arguments *arguments, const char *name, int *cursor);
/* Both leave `value` alone when the option was not given. */
bool option_int(const Arguments *arguments, const char *name, int min, int max, int *value,
                Error *error);
bool option_enum(const Arguments *arguments, const char *name, const char *const *names, int *value,
                 Error *error);
/* NULL, with a message, when it was not given. */
const char *option_needed(const Arguments *arguments, const char *name, Error *error);
/* The first operand, or NULL. */
const char *first_operand(const Arguments *arguments);
