#include "emu/live/web/picture.h"

#include "io/host/processors.h"
#include "io/media/image.h"
#include "video/base/thumbnail.h"

static void *draw(void *context) {
    WebPicture *picture = context;
    Frame glass = {0};
    Frame small = {0};
    picture->png.length = 0;
    if (!display_render(picture->display, &picture->scene, TAP_GLASS, &glass, &picture->error) ||
        !thumbnail_make(&small, &glass,
                        min_int(max_int(glass.width, glass.height), WEB_PICTURE_MAX_SIDE),
                        &picture->error) ||
        !image_encode_png(&small, &picture->png, &picture->error))
        picture->png.length = 0;
    frame_free(&glass);
    frame_free(&small);
    picture->ready = true;
    poller_wake(picture->poller);
    return NULL;
}

void web_picture_free(WebPicture *picture) {
    if (picture->busy)
        pthread_join(picture->thread, NULL);
    if (picture->has_scene)
        scene_release(&picture->scene);
    if (picture->display)
        display_free(picture->display);
    bytes_free(&picture->png);
}

bool web_picture_is_current(const WebPicture *picture, const Rig *rig) {
    Scene now;
    rig_scene(rig, &now);
    bool alike = picture->has_scene && scene_looks_alike(&now, &picture->scene);
    scene_release(&now);
    return alike;
}

void web_picture_begin(WebPicture *picture, const Rig *rig) {
    if (picture->busy)
        return;
    if (!picture->display)
        picture->display = display_new(processors_best_level(), NULL);
    if (picture->has_scene)
        scene_release(&picture->scene);
    rig_scene(rig, &picture->scene);
    picture->has_scene = true;
    picture->busy = pthread_create(&picture->thread, NULL, draw, picture) == 0;
    if (!picture->busy)
        draw(picture);
}

bool web_picture_collect(WebPicture *picture) {
    if (!atomic_exchange(&picture->ready, false))
        return false;
    if (picture->busy)
        pthread_join(picture->thread, NULL);
    picture->busy = false;
    return true;
}
