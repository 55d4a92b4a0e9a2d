/* A sheet of labelled thumbnails. Each has an inset of the picture's middle, enlarged, because
 * faults that move single pixels vanish when a picture shrinks. */
#pragma once

#include "video/frame.h"

typedef struct {
    Frame picture; /* The thumbnail. */
    char title[512];
    char caption[128];
} Tile;

/* 8 bits, with `side` pixels along its longer side. */
bool thumbnail_make(Frame *small, const Frame *picture, int side, Error *error);
bool tile_make(Tile *tile, const Frame *picture, Error *error);
bool contact_sheet_draw(Frame *sheet, const char *heading, const Tile *tiles, int count,
                        Error *error);
