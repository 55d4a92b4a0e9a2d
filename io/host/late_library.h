/* Shared libraries that are loaded only by the command that needs them.
 *
 * SDL and libmicrohttpd bring some sixty others with them. Loading those would be most of a short
 * command's time, and a machine that runs only tests need not have them at all.
 *
 * A list of calls is a macro that applies its argument to each name, without the library's prefix.
 * LATE_MEMBER makes a struct of them, with the types that the library's own header gives.
 */
#pragma once

#include "core/base/error.h"

typedef struct {
    const char *name;
    size_t offset;
} LateCall;

#define LATE_MEMBER(Table, prefix, name) __typeof__(prefix##name) *(name);
#define LATE_CALL(Table, prefix, name) {#prefix #name, offsetof(Table, name)},

typedef struct {
    const char *file;      /* Its soname. */
    const char *package;   /* On Debian, for the message. */
    const LateCall *calls; /* Ends with a zeroed one. */
} LateLibrary;

/* Fills in the table. The library stays loaded until the program ends. */
bool late_library_load(const LateLibrary *library, void *table, Error *error);
