/* A live rig's `golden` and `capture` steps. Each freezes its moment at once, and is rendered on
 * another thread, in turn, while the board goes on answering. */
#pragma once

#include <stdatomic.h>

#include "emu/golden/camera.h"
#include "io/host/poller.h"

typedef struct {
    PictureSteps steps; /* For a stepper's `pictures`. */
    Camera camera;
    Goldens goldens;
    Path out; /* The folder for the pictures of a failure, or "". */
    Poller *poller;
    struct Film *films; /* The first is being developed. */
    pthread_t thread;
    bool has_thread;
    atomic_bool developed;
} Darkroom;

/* It must not move in memory. */
void darkroom_init(Darkroom *darkroom, Poller *poller);
void darkroom_free(Darkroom *darkroom);
/* Lets the steps whose pictures are done come to an end, or with `wait` all of them. */
void darkroom_collect(Darkroom *darkroom, bool wait);
