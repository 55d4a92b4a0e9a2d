/* Room for a picture in tiles. */
#pragma once

#include "video/kernels/scaler.h"

/* A zeroed TileStore is empty. */
typedef struct {
    Tile *tiles;
    int count;
} TileStore;

/* A new size clears it; the same size keeps its tiles. */
bool tile_store_resize(TileStore *store, int count, Error *error);
void tile_store_free(TileStore *store);
