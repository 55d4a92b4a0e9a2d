#include "io/host/late_library.h"

#include <dlfcn.h>
#include <string.h>

bool late_library_load(const LateLibrary *library, void *table, Error *error) {
    void *loaded = dlopen(library->file, RTLD_LAZY);
    for (const LateCall *call = library->calls; loaded && call->name; call++) {
        void *address = dlsym(loaded, call->name);
        memcpy((char *)table + call->offset, &address, sizeof address);
        loaded = address ? loaded : NULL;
    }
    return loaded ||
           error_set(error, "this needs %s, from the package %s, which cannot be loaded (%s)",
                     library->file, library->package, dlerror());
}
