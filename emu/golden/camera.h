/* Carries out the steps that look at a tap and deal with its file: `golden` and `capture`. */
#pragma once

#include "emu/golden/goldens.h"
#include "emu/rig/display.h"
#include "emu/steps/step.h"

typedef struct {
    PictureSteps steps; /* For a stepper's `pictures`. */
    Goldens *goldens;   /* How `golden` steps update and report, or NULL. */
    int threads;
    Display *display; /* Made when first needed. */
} Camera;

Camera camera_on(int threads);
void camera_free(Camera *camera);
Display *camera_display(Camera *camera);
