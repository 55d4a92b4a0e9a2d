/* All that the program prints. Control characters other than tab and line feed, and bytes that are
 * not UTF-8, come out as escapes, so text from a file or a serial line cannot work the terminal.
 *
 * So does a line feed in an argument, which could otherwise forge a line. Only print_out() takes
 * one as meant, and only at the very start, or from an argument that ends the output with one.
 */
#pragma once

#include "core/base/error.h"
#include "io/json/tree.h"

/* Results, to stdout, exactly as formatted. */
void print_out(const char *format, ...) PRINTF_LIKE(1);
/* Prints the tree with a final line feed, and deletes it. */
void print_json(cJSON *tree);
/* One line to stderr. */
void print_message(const char *format, ...) PRINTF_LIKE(1);
/* "dvemu: MESSAGE" to stderr. Gives EXIT_BAD_INPUT. */
int print_failure(const Error *error);
/* A step's failure, which may have lines for what was expected and found. To stdout, or stderr. */
void print_step_failure(bool as_result, const char *margin, const char *message);
