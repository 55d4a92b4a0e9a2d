/* A rig that goes back is held against a twin that never went further. */
#include <string.h>

#include "emu/rig/display.h"
#include "io/host/processors.h"
#include "test/support/rigs.h"
#include "test/support/suite.h"

enum { SEEDS = 40, STEPS = 12 };

static const char *const boards[] = {"hsp-1920", "sp-1920", "svh-1920", "dt-1920", "svx-4096"};

/* Each may take a number from 0 to 99. Many leave something half done. */
static const char *const step_forms[] = {
    "{\"send\": \"brightness=%d\"}",
    "{\"write\": \"contrast=%d\"}",
    "{\"write\": \"81 '?' 82 '?' 81 '+' 82 '%02d'\"}",
    "{\"write\": \"81\"}",
    "{\"write\": \"'%02d'\"}",
    "{\"write\": \"input+\"}",
    "{\"send\": \"\"}",
    "{\"read\": \"\"}",
    "{\"wait\": \"%dms\"}",
    "{\"wait\": \"0.%02dms\"}",
    "{\"wait\": \"%d00ms\"}",
    "{\"skip\": \"%dmin\"}",
    "{\"harness\": {\"supply\": \"J3.%d\"}}",
    "{\"harness\": \"advised\"}",
    "{\"wait\": \"settled\"}",
    "{\"press\": \"menu\"}",
    "{\"press\": \"down\"}",
    "{\"press\": \"plus\", \"hold\": \"%d0ms\"}",
    "{\"key_down\": \"dimmer\"}",
    "{\"key_up\": \"dimmer\"}",
    "{\"ddc\": {\"set\": \"10\", \"value\": %d}}",
    "{\"power\": \"cycle\"}",
    "{\"settings\": {\"saturation\": %d}}",
    "{\"sensors\": {\"light_mv\": %d0}}",
    "{\"inputs\": {\"hdmi1\": \"none\"}}",
    "{\"inputs\": {\"hdmi1\": \"pattern:moving@720x480p60\"}}",
    "{\"inputs\": {\"vga\": \"pattern:smpte-bars@640x480p60\"}}",
    "{\"jumpers\": {\"SW4.4\": \"off\"}}",
    "{\"cable\": {\"channels_swapped\": true}}",
    "{\"fault\": {\"delay\": \"%dms\"}}",
    "{\"fault\": {\"lose_percent\": 5, \"corrupt_percent\": 5, \"seed\": %d}}",
    "{\"fault\": \"none\"}",
    /* The rest would leave little to see, so only a detour takes them. */
    "{\"supply\": 24}",
    "{\"power\": \"off\"}",
    "{\"fault\": \"removed\"}",
    "{\"fault\": \"backlight\"}",
    "{\"jumpers\": {\"JA3\": \"12V\", \"JA5\": \"1-3,2-4\", \"JA6\": \"5-7,6-8\"}}",
    "{\"mark\": \"%d\"}",
    "{\"reset\": true}",
};

enum { ALL_FORMS = COUNT_OF(step_forms), MILD_FORMS = ALL_FORMS - 7 };

static int draw(uint64_t *random, int count) {
    *random = *random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int)(*random >> 33) % count;
}

/* The step's result or failure, which the caller frees. */
static char *outcome_of(Stepper *stepper, const char *step) {
    Json json = {0};
    ASSERT_OK(json_parse(&json, "test", step, strlen(step), &error));
    Error error = {""};
    cJSON *value;
    step_run(stepper, &json, json.root, &value, &error);
    char *outcome = value ? json_print_line(value) : memory_copy_text(error.message);
    json_delete(value);
    json_free(&json);
    return outcome;
}

static void assert_same_outcome(Stepper twins[2], const char *step) {
    char *outcomes[] = {outcome_of(&twins[0], step), outcome_of(&twins[1], step)};
    size_t same = 0;
    while (outcomes[0][same] && outcomes[0][same] == outcomes[1][same])
        same++;
    same = outcomes[0][same] == outcomes[1][same] ? SIZE_MAX : same < 40 ? 0 : same - 40;
    ck_assert_msg(same == SIZE_MAX, "%s gives %.100s and %.100s", step, outcomes[0] + same,
                  outcomes[1] + same);
    memory_free(outcomes[0]);
    memory_free(outcomes[1]);
}

static void render(Display *display, const Rig *rig, Frame *picture) {
    Scene scene;
    rig_scene(rig, &scene);
    ASSERT_OK(display_render(display, &scene, TAP_GLASS, picture, &error));
    scene_release(&scene);
}

static void assert_same_pixels(Stepper twins[2], Display *displays[2]) {
    Frame pictures[2] = {0};
    for (int i = 0; i < 2; i++)
        render(displays[i], twins[i].rig, &pictures[i]);
    bool same = true;
    for (int y = 0; y < pictures[0].height; y++) {
        Line lines[] = {frame_line(&pictures[0], y), frame_line(&pictures[1], y)};
        for (int plane = 0; plane < 3; plane++)
            same &= memcmp(lines[0].plane[plane], lines[1].plane[plane],
                           (size_t)pictures[0].width * sizeof *lines[0].plane[0]) == 0;
    }
    ck_assert(same);
    frame_free(&pictures[0]);
    frame_free(&pictures[1]);
}

static void draw_step(uint64_t *random, int forms, char step[128]) {
    const char *form = step_forms[draw(random, forms)], *mark = strchr(form, '%');
    int number = draw(random, 100);
    if (mark)
        text_format(step, 128, "%.*s%0*d%s", (int)(mark - form), form, mark[1] == '0' ? 2 : 1,
                    number, strchr(mark, 'd') + 1);
    else
        text_format(step, 128, "%s", form);
}

static void go_on_together(Stepper twins[2], Display *displays[2], uint64_t *random) {
    assert_same_outcome(twins, "{\"get\": \"\"}");
    assert_same_pixels(twins, displays);
    for (int i = 0; i < STEPS; i++) {
        char step[128];
        draw_step(random, MILD_FORMS, step);
        assert_same_outcome(twins, step);
    }
    assert_same_outcome(twins, "{\"get\": \"\"}");
    assert_same_outcome(twins, "{\"get\": \"traffic\"}");
}

static void go_astray(Stepper *stepper, Display *display, uint64_t *random) {
    for (int i = 0; i < STEPS; i++) {
        char step[128];
        draw_step(random, ALL_FORMS, step);
        memory_free(outcome_of(stepper, step));
    }
    /* So that whatever the display keeps is of the future. */
    Frame picture = {0};
    render(display, stepper->rig, &picture);
    frame_free(&picture);
}

static void start(Stepper *stepper, int seed) {
    const char *board = boards[seed % COUNT_OF(boards)];
    stepper_init(stepper, rig_of("{'board': '%s', 'panel': 'generic-%s',"
                                 " 'inputs': {'%s': 'pattern:moving@640x480p60'}}",
                                 board, board[2] == 'x' ? "1920x1080" : "640x480",
                                 board[2] == 'h' ? "dvi" : "hdmi1"));
}

static void stop(Stepper *stepper) {
    Rig *rig = stepper->rig;
    stepper_free(stepper);
    rig_free(rig);
}

TEST_EACH(a_rig_that_goes_back_equals_one_that_never_went_further, SEEDS) {
    uint64_t random = (uint64_t)_i;
    Stepper twins[2];
    Display *displays[2];
    for (int i = 0; i < 2; i++) {
        start(&twins[i], _i);
        displays[i] = display_new(processors_best_level(), NULL);
    }
    go_on_together(twins, displays, &random);
    step_of(&twins[0], "{'mark': 'here'}");
    for (int round = 0; round < 2; round++) {
        go_astray(&twins[0], displays[0], &random);
        step_of(&twins[0], "{'rewind': 'here'}");
    }
    go_on_together(twins, displays, &random);

    step_of(&twins[0], "{'reset': true}");
    stop(&twins[1]);
    start(&twins[1], _i);
    go_on_together(twins, displays, &random);
    for (int i = 0; i < 2; i++) {
        stop(&twins[i]);
        display_free(displays[i]);
    }
}

static void count_byte(void *context, int serial_port, uint8_t byte) {
    (void)serial_port, (void)byte;
    ++*(int *)context;
}

TEST(listeners_are_those_of_the_present) {
    Stepper stepper;
    int gone = 0, joined = 0;
    RigListener listeners[] = {{.received = count_byte, .context = &gone},
                               {.received = count_byte, .context = &joined}};
    start(&stepper, 0);
    rig_listen(stepper.rig, &listeners[0]);
    step_of(&stepper, "{'mark': 'a'}");
    rig_unlisten(stepper.rig, &listeners[0]);
    rig_listen(stepper.rig, &listeners[1]);
    step_of(&stepper, "{'rewind': 'a'}");
    step_of(&stepper, "{'send': 'brightness?'}");
    step_of(&stepper, "{'reset': true}");
    step_of(&stepper, "{'send': 'brightness?'}");
    ck_assert_int_eq(gone, 0);
    ck_assert_int_eq(joined, 8);
    stop(&stepper);
}
