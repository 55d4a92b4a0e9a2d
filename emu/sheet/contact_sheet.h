/* A sheet of labelled thumbnails. Each has an inset of one spot, enlarged, because
 * faults that move single pixels vanish when a picture shrinks. */
#pragma once

#include "video/base/frame.h"

typedef struct {
    Frame picture; /* The thumbnail. */
    bool backlit;  /* A black picture still glows on a real panel. */
    char title[512];
    char caption[128];
} Tile;

typedef struct {
    int x, y;
} Spot;

Spot busiest_spot(const Frame *picture);
/* 8 bits, with `side` pixels along its longer side. */
bool thumbnail_make(Frame *small, const Frame *picture, int side, Error *error);
bool tile_make(Tile *tile, const Frame *picture, Spot inset, Error *error);
bool contact_sheet_draw(Frame *sheet, const char *heading, const Tile *tiles, int count,
                        Error *error);
