#include "io/base/assets.h"

#include <string.h>

const Asset *asset_find(const char *name) {
    for (int i = 0; i < asset_count; i++) {
        if (strcmp(assets[i].name, name) == 0)
            return &assets[i];
    }
    return NULL;
}
