/* The diagnostic card tells mistakes apart, on every kind of link. */
#include <string.h>

#include "emu/sheet/card_key.h"
#include "emu/sheet/plan.h"
#include "emu/sheet/signs.h"
#include "emu/sheet/slips.h"
#include "test/support/rigs.h"
#include "test/support/suite.h"

#define RIG "{'board': '%s', 'panel': %s}"

static const struct {
    const char *board, *panel;
    int least_pictures; /* So that the proof cannot pass for want of mistakes. */
} links[] = {
    {"hsp-1920", "'generic-640x480'", 20},        {"hsp-1920", "'generic-1024x768-jeida'", 20},
    {"svh-1920", "'generic-1024x768-6bit'", 15},  {"dt-1920", "'generic-1280x1024'", 12},
    {"sp-1920", "'generic-1920x1080-10bit'", 20}, {"svh-1920", "'generic-800x600-ttl'", 15},
    {"svx-4096", "'generic-1920x1080-edp'", 4},   {"svx-4096", "'generic-3840x2160-2div'", 7},
};

static uint64_t fingerprint(const Rig *trial, Display *display, Frame *glass) {
    ASSERT_OK(trial_photograph(trial, display, glass, &error));
    uint64_t hash = 0;
    for (int i = 0; i < 3 * glass->height; i++) {
        const uint16_t *samples = frame_line(glass, i / 3).plane[i % 3];
        for (int x = 0; x < glass->width; x++)
            hash = (hash ^ samples[x]) * UINT64_C(0x100000001B3);
    }
    return hash;
}

/* Every bit of every pixel is random, so any two mistakes that some picture could tell apart
 * differ on this one. */
static Footage *random_picture(int width, int height) {
    Frame picture = {0};
    ASSERT_OK(frame_resize(&picture, width, height, 8, &error));
    uint64_t state = 1;
    for (int i = 0; i < 3 * height; i++) {
        for (int x = 0; x < width; x++) {
            state = state * UINT64_C(6364136223846793005) + 1;
            frame_line(&picture, i / 3).plane[i % 3][x] = (uint16_t)(state >> 56);
        }
    }
    return footage_of_still(&picture);
}

static uint64_t fingerprint_of_random(const Slip *slip, Footage *random, Display *display,
                                      Frame *glass) {
    Rig *trial = slip_try(slip);
    int port = trial->config.first_input;
    InputConfig input = trial->config.inputs[port];
    input.source = NULL;
    input.mode_named = true;
    input.footage = footage_retain(random);
    rig_replace_input(trial, port, input);
    rig_settle(trial);
    uint64_t hash = fingerprint(trial, display, glass);
    trial_free(trial);
    return hash;
}

static bool same_wires(const Rig *a, const Rig *b) {
    Scene scenes[2];
    rig_scene(a, &scenes[0]);
    rig_scene(b, &scenes[1]);
    scene_release(&scenes[0]);
    scene_release(&scenes[1]);
    return scene_looks_alike(&scenes[0], &scenes[1]);
}

/* Two names can be one fault, such as a mirror made by the board and one made by the panel. So
 * mistakes may share the card's picture only if they share every picture. */
TEST_EACH(no_two_mistakes_give_the_same_picture, COUNT_OF(links)) {
    Rig *rig = rig_of(RIG, links[_i].board, links[_i].panel);
    Plan *plan = plan_new(rig);
    const Setup *setup = plan_setup(plan);
    ck_assert(plan_works(plan));
    Display *display = display_new(cpu_best(CPU_LEVELS), NULL);
    Footage *random = random_picture(setup->panel.width, setup->panel.height);
    Frame glass = {0};
    Slips slips = slips_of(setup);
    Slip none = {*setup, .cause = "No mistake"};
    Rig *right = slip_try(&none);
    struct {
        const Slip *slip;
        uint64_t card;
    } seen[256] = {{&none, fingerprint(right, display, &glass)}};
    int count = 1;
    for (const Slip *slip = slips.of; slip < slips.of + slips.count; slip++) {
        Rig *trial = slip_try(slip);
        if (!slip_leaves_dark(trial) && !same_wires(trial, right)) {
            seen[count].slip = slip;
            seen[count].card = fingerprint(trial, display, &glass);
            int twin = 0;
            while (seen[twin].card != seen[count].card)
                twin++;
            if (twin == count)
                count++;
            else
                ck_assert_msg(fingerprint_of_random(slip, random, display, &glass) ==
                                  fingerprint_of_random(seen[twin].slip, random, display, &glass),
                              "%s: '%s' looks like '%s'", links[_i].panel, slip->cause,
                              seen[twin].slip->cause);
        }
        trial_free(trial);
    }
    ck_assert_int_ge(count, links[_i].least_pictures);
    trial_free(right);
    slips_free(&slips);
    frame_free(&glass);
    footage_close(random);
    display_free(display);
    plan_free(plan);
    rig_free(rig);
}
