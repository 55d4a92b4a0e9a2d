#include "core/base/base.h"

__extension__ typedef unsigned __int128 Wide;

int64_t muldiv_floor(int64_t a, int64_t b, int64_t c) {
    return (int64_t)((Wide)a * (Wide)b / (Wide)c);
}

int64_t muldiv_ceil(int64_t a, int64_t b, int64_t c) {
    return (int64_t)(((Wide)a * (Wide)b + (Wide)c - 1) / (Wide)c);
}
