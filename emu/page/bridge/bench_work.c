/* What goes to the bench: the sheet, the walk from a dark panel, and the gallery. */
#include "emu/page/bridge/answers.h"
#include "emu/sheet/bench_sheet.h"
#include "emu/sheet/html.h"
#include "emu/sheet/walk.h"

static Display *display_of(Page *page) {
    DvemuRig *handle = page->handle;
    if (!handle->display)
        handle->display = display_new(cpu_best(CPU_LEVELS), NULL);
    return handle->display;
}

cJSON *answer_sheet(Page *page, Json *question) {
    (void)question;
    Bytes html = {0};
    if (bench_sheet_write(&html, page->handle->rig, display_of(page), NULL, &page->handle->error))
        return text_of_bytes(&html);
    bytes_free(&html);
    return NULL;
}

cJSON *answer_walk(Page *page, Json *question) {
    (void)question;
    return walk_for(page->handle->rig);
}

static cJSON *picture_address(const Frame *picture) {
    Bytes address = {0};
    html_add_address_of(&address, picture);
    return text_of_bytes(&address);
}

cJSON *answer_gallery(Page *page, Json *question) {
    (void)question;
    Gallery *gallery = &page->gallery;
    if (!gallery->rig)
        *gallery = gallery_begin(page->handle->rig, display_of(page));
    int known = gallery->tile_count;
    if (!gallery_is_done(gallery) && !gallery_try_next(gallery, &page->handle->error))
        return NULL;
    cJSON *progress = json_new_object();
    json_add_number(progress, "tried", gallery->tried);
    json_add_number(progress, "count", gallery->mistakes.count);
    json_add(progress, "key", json_copy(gallery->key));
    if (gallery->tile_count > known) {
        cJSON *tile = json_add_object(progress, "tile");
        json_add(tile, "picture", picture_address(&gallery->tiles[known].picture));
        json_add_bool(tile, "backlit", gallery->tiles[known].backlit);
    }
    return progress;
}
