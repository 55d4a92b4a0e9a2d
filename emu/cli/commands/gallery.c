#include <stdlib.h>
#include <string.h>

#include "emu/cli/console.h"
#include "emu/cli/rig_options.h"
#include "emu/diagnosis/check.h"
#include "emu/diagnosis/mistakes.h"
#include "emu/rig/display.h"
#include "emu/sheet/contact_sheet.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"
#include "io/media/image.h"

typedef struct {
    Rig *rig;
    Display *display;
    Frame glass;
    Spot inset;
    SheetTile *tiles;
    int tile_count;
} Gallery;

/* The board is restarted with the mistake made, and the picture is whatever then comes of it. */
static bool photograph(Gallery *gallery, const Mistake *mistake, Error *error) {
    Rig *rig = gallery->rig;
    if (gallery->tile_count > 0) {
        rig_power(rig, false);
        rig->config.wiring.jumpers = mistake->jumpers;
        rig->config.cable = mistake->cable;
        panel_set_cable(&rig->panel, &mistake->cable);
        rig_rewire(rig);
        rig_power(rig, true);
        rig_settle(rig);
    }
    Scene scene;
    rig_scene(rig, &scene);
    bool ok = display_render(gallery->display, &scene, TAP_GLASS, &gallery->glass, error);
    scene_release(&scene);
    return ok;
}

static bool look_alike(const SheetTile *first, const SheetTile *second) {
    const Frame *a = &first->picture;
    const Frame *b = &second->picture;
    for (int i = 0; i < 3 * a->height; i++) {
        if (memcmp(frame_line(a, i / 3).plane[i % 3], frame_line(b, i / 3).plane[i % 3],
                   (size_t)a->width * sizeof(uint16_t)) != 0)
            return false;
    }
    return first->backlit == second->backlit;
}

/* Mistakes that look alike share a tile, and one that does not show gets none. */
static bool add_tile(Gallery *gallery, const Mistake *mistake, Error *error) {
    SheetTile *tile = &gallery->tiles[gallery->tile_count];
    if (!photograph(gallery, mistake, error))
        return false;
    if (gallery->tile_count == 0)
        gallery->inset = busiest_spot(&gallery->glass);
    if (!tile_make(tile, &gallery->glass, gallery->inset, error))
        return false;
    tile->backlit = gallery->rig->panel.view.backlight > 0;
    int twin = 0;
    while (twin < gallery->tile_count && !look_alike(&gallery->tiles[twin], tile))
        twin++;
    if (twin == gallery->tile_count) {
        gallery->tile_count++;
        TEXT_FORMAT(tile->title, "%d. %s", twin + 1, mistake->change);
        TEXT_FORMAT(tile->caption, "%s%s", tile->backlit ? "" : "Backlight off. ",
                    mistake->meaning);
    } else if (twin > 0) {
        tile = &gallery->tiles[twin];
        text_add(&(Text){tile->title, sizeof tile->title, strlen(tile->title)}, "; %s",
                 mistake->change);
        TEXT_FORMAT(tile->caption, "Each gives this, with the backlight %s",
                    tile->backlit ? "on" : "off");
    }
    if (twin > 0)
        print_out("%2d  %-26s %s\n", twin + 1, mistake->change, mistake->meaning);
    return true;
}

static bool save_sheet(const Gallery *gallery, const char *path, Error *error) {
    const RigConfig *config = &gallery->rig->config;
    char heading[192];
    TEXT_FORMAT(heading, "%s with %s: likely mistakes", config->spec->title, config->panel.name);
    Frame sheet = {0};
    bool ok = contact_sheet_draw(&sheet, heading, gallery->tiles, gallery->tile_count, error) &&
              image_save_png(path, &sheet, error);
    frame_free(&sheet);
    return ok;
}

static int run_gallery(const Arguments *arguments) {
    Error error;
    const char *path = option_needed(arguments, "output", &error);
    Rig *rig = path ? rig_settled_from_arguments(arguments, &error) : NULL;
    if (!rig)
        return print_failure(&error);
    rig->save_settings = NULL;
    Setup setup = setup_of_rig(rig);
    Mistakes mistakes = mistakes_of(&setup);
    Gallery gallery = {rig,
                       display_new(processors_best_level(), thread_pool_new(processors_usable())),
                       .tiles = NEW_ARRAY(SheetTile, mistakes.count)};
    bool ok = true;
    for (int i = 0; ok && i < mistakes.count; i++)
        ok = add_tile(&gallery, &mistakes.of[i], &error);
    ok = ok && save_sheet(&gallery, path, &error);

    for (int i = 0; i < mistakes.count; i++)
        frame_free(&gallery.tiles[i].picture);
    free(gallery.tiles);
    frame_free(&gallery.glass);
    display_free(gallery.display);
    free(mistakes.of);
    rig_free(rig);
    return ok ? EXIT_FINE : print_failure(&error);
}

static const Option options[] = {{"output", "FILE", "The PNG to write", 'o'}, {0}};

const Subcommand gallery_command = {
    .name = "gallery",
    .usage = "[RIG] -o OUT.png",
    .summary = "Draw a labelled sheet of the picture under each likely mistake",
    .details =
        "Feed it the picture that your real panel shows wrongly, and look for the tile that\n"
        "matches. The inset of each tile is the same detail, enlarged.\n",
    .example = "dvemu gallery --panel generic-1024x768 -o mistakes.png\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run_gallery,
};
