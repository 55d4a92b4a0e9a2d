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

/* Such a step in two halves, of which only the quick first one touches the rig. */
typedef struct Exposure Exposure;

/* NULL when the step's document has failed. */
Exposure *exposure_take(Step *step);
/* Renders it, and compares or saves it. A camera belongs to one thread at a time. */
bool exposure_develop(Exposure *exposure, Camera *camera, Error *error);
const char *exposure_path(const Exposure *exposure);
void exposure_free(Exposure *exposure);
