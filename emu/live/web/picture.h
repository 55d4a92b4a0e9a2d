/* The panel's picture as a PNG for the browser page, made on a thread of its own so that the serial
 * line keeps its pace. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>

#include "emu/rig/display.h"
#include "emu/rig/rig.h"
#include "io/host/poller.h"

enum { WEB_PICTURE_MAX_SIDE = 1280 };

/* Zeroed but for its poller, it has no picture. */
typedef struct {
    const Poller *poller; /* Woken when a picture is ready. */
    bool has_scene, busy;
    atomic_bool ready;
    pthread_t thread;
    /* These belong to the thread while it is busy. */
    Scene scene;
    Display *display;
    Bytes png; /* Empty after a failure. */
    Error error;
} WebPicture;

void web_picture_free(WebPicture *picture);
/* Whether the picture that it has, or is making, is what the rig shows now. */
bool web_picture_is_current(const WebPicture *picture, const Rig *rig);
/* Does nothing while it is busy. */
void web_picture_begin(WebPicture *picture, const Rig *rig);
/* True once, when the picture has just become ready. */
bool web_picture_collect(WebPicture *picture);
