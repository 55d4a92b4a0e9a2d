#include "video/scaler/tile_store.h"

#include <string.h>

bool tile_store_resize(TileStore *store, int count, Error *error) {
    if (store->count == count)
        return true;
    tile_store_free(store);
    size_t size = (size_t)count * sizeof(Tile);
    store->tiles = frame_memory(size);
    if (!store->tiles)
        return error_set(error, "there is no memory for a frame store of %zu MB", size / 1000000);
    memset(store->tiles, 0, size);
    store->count = count;
    return true;
}

void tile_store_free(TileStore *store) {
    memory_free_aligned(store->tiles);
    *store = (TileStore){0};
}
