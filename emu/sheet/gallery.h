/* The gallery: a rig's own picture under each likely mistake. Mistakes that look alike share a
 * tile, and one that does not show gets none. */
#pragma once

#include "emu/diagnosis/mistakes.h"
#include "emu/rig/display.h"
#include "emu/rig/rig.h"
#include "emu/sheet/contact_sheet.h"
#include "io/json/tree.h"

typedef struct {
    Rig *rig;
    Display *display;
    Mistakes mistakes;
    int tried;
    SheetTile *tiles; /* The first is the rig as it was set up. */
    int *mistake_of;  /* For each tile, the first of `mistakes` that gave it. */
    int tile_count;
    cJSON *key; /* [{"tile": counted from 1, "change", "meaning"}] */
    Frame glass;
    Spot inset;
} Gallery;

/* The rig has settled. It is rewired and restarted for each mistake, so open one for the purpose.
 * It and the display are borrowed until gallery_free(). */
Gallery gallery_begin(Rig *spare, Display *display);
void gallery_free(Gallery *gallery);

static inline bool gallery_is_done(const Gallery *gallery) {
    return gallery->tried == gallery->mistakes.count;
}

/* Tries one more mistake, which may add a tile, or add to an earlier one's title. */
bool gallery_try_next(Gallery *gallery, Error *error);
/* All that are left. */
bool gallery_finish(Gallery *gallery, Error *error);
/* The tiles on one labelled sheet. */
bool gallery_draw(const Gallery *gallery, Frame *sheet, Error *error);
