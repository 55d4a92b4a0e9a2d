/* The steps that look at a tap. They need files, so the stepper's owner carries them out. */
#include "emu/steps/step.h"
#include "io/json/read.h"

static void begin(Step *step) {
    const PictureSteps *pictures = step->stepper->pictures;
    if (!pictures)
        json_fail(
            step->json, step->node,
            "this step needs picture files, which are out of reach here; render the tap instead");
    else if (step->kind == &golden_step)
        pictures->golden(step);
    else
        pictures->capture(step);
}

const StepKind golden_step = {
    .name = "golden",
    .keys = JSON_KEYS("golden", "tap", "region", "frames", "ignore", "tolerance"),
    .only_looks = true,
    .begin = begin,
};

const StepKind capture_step = {
    .name = "capture",
    .keys = JSON_KEYS("capture", "tap", "region", "frames"),
    .only_looks = true,
    .begin = begin,
};
