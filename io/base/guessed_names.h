/* Names whose letters had to be guessed.
 *
 * A file that is not Unicode does not say which code page it is in, and is read as Windows-1252.
 * That does no harm to a comment, but it can change a panel's name or a file's.
 */
#pragma once

#include "io/base/loader.h"

/* Reads the file again. True, with a warning, if it has such a name: any text in double quotes. */
bool find_guessed_name(const Loader *loader, const char *path, Error *warning);
