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

static CardKey key_of(const char *board, const char *panel) {
    Rig *rig = rig_of(RIG, board, panel);
    Plan *plan = plan_new(rig);
    Display *display = display_new(cpu_best(CPU_LEVELS), NULL);
    CardKey key;
    ASSERT_OK(card_key_make(&key, plan_setup(plan), display, &error));
    display_free(display);
    plan_free(plan);
    rig_free(rig);
    return key;
}

static const char *sign_of_cause(const CardKey *key, const char *fragment) {
    for (int i = 0; i < key->count; i++) {
        for (const cJSON *cause = key->entries[i].causes->child; cause; cause = cause->next) {
            if (strstr(cause->valuestring, fragment))
                return key->entries[i].sign.text;
        }
    }
    return "";
}

/* Worked out by hand from the slot tables. In 8-bit VESA, pair 0 has R0 to R5 and G0, pair 1 has
 * G1 to G5, B0 and B1, and pair 3 the top two bits of each colour. In JEIDA pair 3 has the lowest
 * two. */
static const struct {
    const char *panel, *cause, *sign;
} signs[] = {
    {"'generic-640x480'", "air 0 is open", "White is pale cyan. Dots in red 6 7."},
    {"'generic-640x480'", "air 1 has its two", "White is pale magenta. Black is dark green."},
    {"'generic-640x480'", "air 3 is open",
     "White is grey. Dots in each row at 6 7. The ramp breaks into 4."},
    {"'generic-640x480'", "SW4.4=on", "Dots in each row at 1 2 3 4 5 6 7."},
    {"'generic-640x480'", "h-flip", "The numerals are mirrored"},
    {"'generic-1024x768-jeida'", "air 3 is open", "The faint dot is gone."},
    {"'generic-1024x768-jeida'", "air 3 has its two", "The faint dot is darker"},
    {"'generic-1024x768-jeida'", "SW4.4=off", "Dots in each row at 6 7."},
    {"'generic-640x480'", "scan direction", "The numerals are mirrored"},
    {"'generic-800x600-ttl'", "red and blue wires are crossed",
     "The red row starts blue. The blue row starts red."},
    {"'generic-1280x1024'", "channels", "Each bar is split"},
    {"'generic-1280x1024'", "air 3 is open", "White has fine grey stripes."},
    {"'generic-800x600-ttl'", "Clock phase", "The combs and bars are thicker."},
    {"'generic-800x600-ttl'", "blue wires are open", "White is yellow."},
    {"'generic-3840x2160-2div'", "Lanes 0 and 1", "thin lines under 1 2 3 4."},
};

static void assert_signs(const CardKey *key, const char *panel) {
    for (int i = 0; i < COUNT_OF(signs); i++) {
        const char *sign = sign_of_cause(key, signs[i].cause);
        if (strcmp(signs[i].panel, panel) == 0 && !strstr(sign, signs[i].sign))
            ck_abort_msg("on %s, '%s' gives '%s'", panel, signs[i].cause, sign);
    }
}

/* But for a picture that is turned over, which the board and the panel can each do. */
TEST_EACH(each_sign_is_as_the_slot_tables_say_and_has_one_cause, COUNT_OF(links)) {
    CardKey key = key_of(links[_i].board, links[_i].panel);
    assert_signs(&key, links[_i].panel);
    ck_assert_int_ge(key.count, 4);
    for (const KeyEntry *entry = key.entries; entry < key.entries + key.count; entry++) {
        const cJSON *first = entry->causes->child;
        if (first->next && !strstr(first->valuestring, "scan direction"))
            ck_abort_msg("'%s' and '%s' both give '%s'", first->valuestring,
                         first->next->valuestring, entry->sign.text);
    }
    card_key_free(&key);
}

TEST(swapped_lanes_that_are_whole_divisions_put_the_numerals_out_of_order) {
    CardKey key = key_of("svx-4096", "'generic-3840x2160-8div'");
    ck_assert_str_eq(sign_of_cause(&key, "Odd and even"), "The numerals run 2 1 4 3 6 5 8 7.");
    card_key_free(&key);
}
