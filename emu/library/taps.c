/* The calls that give a rig's pictures. */
#include "emu/library/handle.h"
#include "emu/library/pixels.h"

_Static_assert((int)DVEMU_TAP_INPUT == TAP_INPUT && (int)DVEMU_TAP_BOARD == TAP_BOARD &&
                   (int)DVEMU_TAP_PANEL == TAP_PANEL && (int)DVEMU_TAP_GLASS == TAP_GLASS,
               "the taps are in the same order");

typedef struct {
    DvemuTap tap;
    const DvemuPicture *picture;
    TapShape shape;
} Look;

static bool measure(DvemuRig *handle, void *arguments) {
    Look *look = arguments;
    if ((unsigned)look->tap >= TAPS)
        return error_set(&handle->error, "%d is no DvemuTap", (int)look->tap);
    Scene scene;
    rig_scene(handle->rig, &scene);
    look->shape = scene_tap_shape(&scene, (Tap)look->tap);
    scene_release(&scene);
    return true;
}

DvemuStatus dvemu_tap_size(DvemuRig *rig, DvemuTap tap, int *width, int *height, int *bits) {
    Look look = {.tap = tap};
    DvemuStatus status = handle_run_open(rig, measure, &look);
    if (width)
        *width = look.shape.width;
    if (height)
        *height = look.shape.height;
    if (bits)
        *bits = look.shape.bits;
    return status;
}

static void take_line(void *context, int worker, int y, Line line) {
    (void)worker;
    const Look *look = context;
    picture_put_row(look->picture, y, line, look->shape.bits);
}

static bool render(DvemuRig *handle, void *arguments) {
    Look *look = arguments;
    const DvemuPicture *picture = look->picture;
    if (!measure(handle, look) || !picture_check(picture, &handle->error))
        return false;
    if (picture->width != look->shape.width || picture->height != look->shape.height)
        return error_set(
            &handle->error,
            "the picture is %dx%d, and the %s tap is %dx%d; dvemu_tap_size() gives its size",
            picture->width, picture->height, tap_names[look->tap], look->shape.width,
            look->shape.height);
    if (!handle->display)
        handle->display = display_new(cpu_best(CPU_LEVELS),
                                      handle->threads.runner ? &handle->threads.workers : NULL);
    DisplaySinks sinks = {0};
    sinks.of_tap[look->tap] = (LineSink){take_line, look};
    Scene scene;
    rig_scene(handle->rig, &scene);
    bool drawn = display_scan(handle->display, &scene, &sinks, &handle->error);
    scene_release(&scene);
    return drawn;
}

DvemuStatus dvemu_render(DvemuRig *rig, DvemuTap tap, const DvemuPicture *picture) {
    return handle_run_open(rig, render, &(Look){.tap = tap, .picture = picture});
}
