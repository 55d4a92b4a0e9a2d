#include "test/support/glass.h"

#include <string.h>

#include "io/host/processors.h"
#include "test/support/suite.h"

void glass_render(const Rig *rig, Tap tap, Frame *picture) {
    Scene scene;
    rig_scene(rig, &scene);
    Display *display = display_new(processors_best_level(), NULL);
    ASSERT_OK(display_render(display, &scene, tap, picture, &error));
    display_free(display);
    scene_release(&scene);
}

bool glass_same_picture(const Frame *a, const Frame *b) {
    int bits = min_int(a->bits, b->bits);
    if (a->width != b->width || a->height != b->height)
        return false;
    int differs = 0;
    for (int i = 0; !differs && i < 3 * a->height; i++) {
        const uint16_t *left = frame_line(a, i / 3).plane[i % 3];
        const uint16_t *right = frame_line(b, i / 3).plane[i % 3];
        for (int x = 0; x < a->width; x++)
            differs |= left[x] >> (a->bits - bits) ^ right[x] >> (b->bits - bits);
    }
    return !differs;
}

bool glass_has_the_boards_picture(const Rig *rig, Tap tap) {
    Frame driven = {0};
    Frame shown = {0};
    glass_render(rig, TAP_BOARD, &driven);
    glass_render(rig, tap, &shown);
    bool same = glass_same_picture(&driven, &shown);
    frame_free(&driven);
    frame_free(&shown);
    return same;
}

bool glass_is_new_kind(const Rig *rig, Bytes *seen) {
    const PanelSpec *panel = &rig->panel.view.spec;
    const LinkFormat *link = &rig->panel.pins.link;
    char kind[128];
    TEXT_FORMAT(kind, "<%dx%d %d %d %d %d %d %d: %d %d %d %d %d>", panel->width, panel->height,
                panel->link, panel->channels, panel->bits, panel->mapping, panel->divisions,
                panel->latch_edge, link->channels, link->bits, link->mapping, link->divisions,
                link->clock_inverted);
    if (seen->length && memmem(seen->data, seen->length, kind, strlen(kind)))
        return false;
    bytes_add(seen, kind, strlen(kind));
    return true;
}
