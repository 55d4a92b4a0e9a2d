/* A sheet of labelled thumbnails. Each has an inset of one spot, enlarged, because
 * faults that move single pixels vanish when a picture shrinks. */
#pragma once

#include "video/base/frame.h"

typedef struct {
    Frame picture; /* The thumbnail. */
    bool backlit;  /* A black picture still glows on a real panel. */
    char title[512];
    char caption[128];
} SheetTile;

typedef struct {
    int x, y;
} Spot;

Spot busiest_spot(const Frame *picture);
bool tile_make(SheetTile *tile, const Frame *picture, Spot inset, Error *error);
bool contact_sheet_draw(Frame *sheet, const char *heading, const SheetTile *tiles, int count,
                        Error *error);
