#include "emu/sheet/gallery.h"

#include <string.h>

#include "emu/diagnosis/check.h"
#include "emu/sheet/trial.h"

Gallery gallery_begin(Rig *spare, Display *display) {
    spare->save_settings = NULL;
    Setup setup = setup_of_rig(spare);
    Mistakes mistakes = mistakes_of(&setup);
    return (Gallery){spare,
                     display,
                     mistakes,
                     .tiles = NEW_ARRAY(SheetTile, mistakes.count),
                     .mistake_of = NEW_ARRAY(int, mistakes.count),
                     .key = json_new_list()};
}

void gallery_free(Gallery *gallery) {
    for (int i = 0; i < gallery->mistakes.count; i++)
        frame_free(&gallery->tiles[i].picture);
    memory_free(gallery->tiles);
    memory_free(gallery->mistake_of);
    memory_free(gallery->mistakes.of);
    json_delete(gallery->key);
    frame_free(&gallery->glass);
    *gallery = (Gallery){0};
}

/* The board is restarted with the mistake made, and the picture is whatever then comes of it. */
static void make_mistake(Rig *rig, const Mistake *mistake) {
    rig_power(rig, false);
    rig->config.wiring.jumpers = mistake->jumpers;
    rig->config.cable = mistake->cable;
    panel_set_cable(&rig->panel, &mistake->cable);
    rig_rewire(rig);
    rig_power(rig, true);
    rig_settle(rig);
}

static void label(Gallery *gallery, int index, const Mistake *mistake) {
    SheetTile *tile = &gallery->tiles[index];
    if (index == gallery->tile_count) {
        gallery->mistake_of[gallery->tile_count++] = (int)(mistake - gallery->mistakes.of);
        TEXT_FORMAT(tile->title, "%d. %s", index + 1, mistake->change);
        TEXT_FORMAT(tile->caption, "%s%s", tile->backlit ? "" : "Backlight off. ",
                    mistake->meaning);
    } else if (index > 0) {
        text_add(&(Text){tile->title, sizeof tile->title, strlen(tile->title)}, "; %s",
                 mistake->change);
        TEXT_FORMAT(tile->caption, "Each gives this, with the backlight %s",
                    tile->backlit ? "on" : "off");
    }
    if (index > 0) {
        cJSON *line = json_append(gallery->key, json_new_object());
        json_add_number(line, "tile", index + 1);
        json_add_text(line, "change", mistake->change);
        json_add_text(line, "meaning", mistake->meaning);
    }
}

static bool look_alike(const SheetTile *a, const SheetTile *b) {
    return a->backlit == b->backlit && photographs_equal(&a->picture, &b->picture);
}

bool gallery_try_next(Gallery *gallery, Error *error) {
    const Mistake *mistake = &gallery->mistakes.of[gallery->tried++];
    SheetTile *tile = &gallery->tiles[gallery->tile_count];
    if (gallery->tile_count > 0)
        make_mistake(gallery->rig, mistake);
    if (!trial_photograph(gallery->rig, gallery->display, &gallery->glass, error))
        return false;
    if (gallery->tile_count == 0)
        gallery->inset = busiest_spot(&gallery->glass);
    if (!tile_make(tile, &gallery->glass, gallery->inset, error))
        return false;
    tile->backlit = gallery->rig->panel.view.backlight > 0;
    int twin = 0;
    while (twin < gallery->tile_count && !look_alike(&gallery->tiles[twin], tile))
        twin++;
    label(gallery, twin, mistake);
    return true;
}

bool gallery_finish(Gallery *gallery, Error *error) {
    bool ok = true;
    while (ok && !gallery_is_done(gallery))
        ok = gallery_try_next(gallery, error);
    return ok;
}

bool gallery_draw(const Gallery *gallery, Frame *sheet, Error *error) {
    const RigConfig *config = &gallery->rig->config;
    char heading[192];
    TEXT_FORMAT(heading, "%s with %s: likely mistakes", config->spec->title, config->panel.name);
    return contact_sheet_draw(sheet, heading, gallery->tiles, gallery->tile_count, error);
}
