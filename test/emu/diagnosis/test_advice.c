/* Advice and findings are held to the picture: what the lanes and pins really put on the glass. */
#include <stdlib.h>
#include <string.h>

#include "emu/diagnosis/advice.h"
#include "emu/diagnosis/advice_sheet.h"
#include "emu/diagnosis/check.h"
#include "emu/rig_file/read.h"
#include "emu/state/state.h"
#include "io/json/read.h"
#include "io/panel/catalogue.h"
#include "test/support/glass.h"
#include "test/support/rigs.h"
#include "test/support/suite.h"

static const char *const boards[] = {"sp-1920", "hsp-1920", "svh-1920", "dt-1920", "svx-4096"};

static void restart(Stepper *stepper) {
    step_of(stepper, "{'power': 'cycle'}");
    step_of(stepper, "{'wait': 'settled'}");
}

/* As an integrator would: by sending the bytes that the advice prints. */
static void make_settings(Stepper *stepper, const Setup *advised) {
    SettingList settings = sheet_settings(advised);
    cJSON *commands = sheet_commands(advised->board, &settings);
    JSON_EACH (command, commands) {
        Bytes bytes = {0};
        ASSERT_OK(bytes_parse(&bytes, json_get(command, "bytes")->valuestring, &error));
        rig_serial_write(stepper->rig, 0, bytes.data, bytes.length);
        rig_settle(stepper->rig);
        bytes_free(&bytes);
    }
    if (settings.count > 0)
        restart(stepper);
    json_delete(commands);
}

static void assert_advice_works(Rig *rig, const Setup *advised, Bytes *seen) {
    const char *name = rig->config.panel.name;
    Stepper stepper;
    stepper_init(&stepper, rig);
    make_settings(&stepper, advised);
    Findings findings = check_rig(rig);
    for (int i = 0; i < findings.count; i++)
        ck_assert_msg(findings.of[i].severity < SEVERITY_ERROR && !findings.of[i].fixable, "%s: %s",
                      name, findings.of[i].message);
    const PanelView *view = &rig->panel.view;
    ck_assert_msg(view->locked && !view->damaged && view->backlight == LEVEL_FULL, "%s", name);
    ck_assert_int_eq(rig->panel.pins.timing.width, view->spec.width);
    ck_assert_int_eq(rig->panel.pins.timing.height, view->spec.height);
    ck_assert_msg(!glass_is_new_kind(rig, seen) || glass_has_the_boards_picture(rig, TAP_GLASS),
                  "%s shows a wrong picture", name);
    findings_free(&findings);
    stepper_free(&stepper);
}

TEST_EACH(advice_shows_the_right_picture_or_says_why_there_is_none, COUNT_OF(boards)) {
    PanelCatalogue catalogue;
    Bytes seen = {0};
    int driven = 0;
    ASSERT_OK(panel_catalogue_load(&catalogue, &error));
    for (int i = 0; i < catalogue.count; i++) {
        Rig *rig = rig_of("{'board': '%s', 'panel': '%s'}", boards[_i], catalogue.panels[i].name);
        Setup setup = setup_of_config(&rig->config);
        Findings advice = advice_for(&setup);
        if (findings_pass(&advice))
            assert_advice_works(rig, &advice.setup, &seen);
        else
            ck_assert_msg(advice.of[0].severity == SEVERITY_ERROR && !advice.of[0].fixable,
                          "%s: %s", catalogue.panels[i].name, advice.of[0].message);
        driven += findings_pass(&advice);
        findings_free(&advice);
        rig_free(rig);
    }
    /* Each board drives at least the panels of the first three manuals. */
    ck_assert_int_ge(driven, 40);
    bytes_free(&seen);
    panel_catalogue_free(&catalogue);
}

static const char *const good_rigs[] = {
    "'board': 'hsp-1920', 'panel': 'generic-1280x1024'",
    "'board': 'hsp-1920', 'panel': 'generic-1024x768-jeida', 'supply': 24, "
    "'inputs': {'composite1': 'pattern:smpte-bars@pal'}",
    "'board': 'sp-1920', 'panel': {'extends': 'generic-1024x768-6bit', 'pins': {'17': 'high', "
    "'18': 'low'}}, 'inputs': {'component1': 'pattern:smpte-bars@576p50'}",
    "'board': 'svh-1920', 'panel': 'generic-800x480-ttl-rising', "
    "'inputs': {'svideo1': 'pattern:test-card@ntsc'}",
    "'board': 'svh-1920', 'panel': 'generic-1024x768-analog', 'settings': {'dimming': "
    "'analog'}",
    "'board': 'dt-1920', 'panel': 'generic-800x600'",
    "'board': 'svx-4096', 'panel': 'generic-1920x1080-led'",
    "'board': 'svx-4096', 'panel': {'extends': 'generic-3840x2160-2div', 'supply_ma': 3000, "
    "'pins': {'16': 'high', '22': 'low'}}",
};

/* A new rig each time, because some changes destroy the panel. */
static Rig *rig_with(const char *good, const cJSON *jumpers) {
    char *printed = json_print_line(jumpers);
    Rig *rig = rig_of("{%s, 'jumpers': %s}", good, printed);
    free(printed);
    return rig;
}

/* Renders only when the wires or the inputs' levels differ, which keeps the test quick. */
static bool shows(Rig *rig, const Scene *good_scene, const Frame *good_glass) {
    const PanelView *view = &rig->panel.view;
    const LinkFormat *link = &rig->panel.pins.link;
    const LinkFormat *good = &good_scene->pins.link;
    if (!view->locked || view->backlight == 0)
        return false;
    if (view->backlight == LEVEL_FULL && link->channels == good->channels &&
        link->bits == good->bits && link->mapping == good->mapping &&
        link->divisions == good->divisions && link->clock_inverted == good->clock_inverted &&
        timing_equal(&rig->panel.pins.timing, &good_scene->pins.timing) &&
        !rig->board.straps.of[STRAP_UNTERMINATED])
        return true;
    Frame glass = {0};
    glass_render(rig, TAP_GLASS, &glass);
    bool same = glass_same_picture(&glass, good_glass);
    frame_free(&glass);
    return same;
}

/* Gives 1 if the change shows on the glass. */
static int try_change(const char *good, const Rig *original, const Scene *scene, const Frame *glass,
                      int jumper, int state) {
    const JumperSet *before = &original->config.wiring.jumpers;
    JumperSet after = *before;
    after.state[jumper] = state;
    cJSON *jumpers = jumper_changes(original->config.spec, before, &after);
    char *change = json_print_line(jumpers);
    Rig *rig = rig_with(good, jumpers);
    bool shows_up = !shows(rig, scene, glass);
    if (shows_up) {
        cJSON *findings = state_findings(rig);
        const cJSON *fix = json_get(findings->child, "fix");
        ck_assert_msg(fix, "%s changes the glass, and the first finding is %s", change,
                      json_print_line(findings->child));
        Json json = {0};
        json_adopt(&json, "fix", json_copy(fix));
        rig_read_jumpers(&json, json.root, rig->config.spec, &after);
        ASSERT_OK(json_ok(&json, &error));
        cJSON *mended = jumper_changes(rig->config.spec, before, &after);
        Rig *fixed = rig_with(good, mended);
        ck_assert_msg(shows(fixed, scene, glass), "after %s the fix leaves %s", change,
                      json_print_line(mended));
        rig_free(fixed);
        json_delete(mended);
        json_delete(findings);
        json_free(&json);
    }
    rig_free(rig);
    free(change);
    json_delete(jumpers);
    return shows_up;
}

TEST_EACH(a_jumper_that_changes_the_glass_is_reported_with_its_fix, COUNT_OF(good_rigs)) {
    Rig *rig = rig_of("{%s}", good_rigs[_i]);
    const BoardSpec *spec = rig->config.spec;
    Scene scene;
    Frame glass = {0};
    rig_scene(rig, &scene);
    glass_render(rig, TAP_GLASS, &glass);
    ck_assert(scene.panel.locked && scene.panel.backlight == LEVEL_FULL);
    int shown = 0;
    for (int j = 0; j < spec->jumper_count; j++) {
        const Jumper *jumper = &spec->jumpers[j];
        int state = rig->config.wiring.jumpers.state[j];
        for (int i = 0; i < jumper->switch_count; i++)
            shown += try_change(good_rigs[_i], rig, &scene, &glass, j, state ^ 1 << i);
        for (int i = 0; !jumper->switch_count && i < jumper->fields[0].position_count; i++)
            shown += i != state && try_change(good_rigs[_i], rig, &scene, &glass, j, i);
    }
    ck_assert_int_ge(shown, 6);
    frame_free(&glass);
    scene_release(&scene);
    rig_free(rig);
}
