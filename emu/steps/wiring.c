/* Steps that change the rig itself. */
#include "core/firmware/settings.h"
#include "emu/rig_file/harness.h"
#include "emu/rig_file/inputs.h"
#include "emu/rig_file/read.h"
#include "emu/steps/step.h"
#include "io/json/read.h"
#include "io/panel/cable.h"

static void begin_power(Step *step) {
    const char *word = json_text(step->json, step->argument, "");
    bool on = true;
    if (name_equal(word, "cycle"))
        rig_power(step->rig, false);
    else if (!name_parse_switch(word, &on))
        json_fail(step->json, step->argument, "this must be \"on\", \"off\" or \"cycle\"");
    if (!step->json->failed)
        rig_power(step->rig, on);
}

static void begin_inputs(Step *step) {
    rig_change_inputs(step->rig, step->json, step->argument);
    rig_rewire(step->rig);
}

static void rewire(Step *step, const Wiring *wiring) {
    if (step->json->failed)
        return;
    step->rig->config.wiring = *wiring;
    rig_rewire(step->rig);
}

static void begin_jumpers(Step *step) {
    Wiring wiring = step->rig->config.wiring;
    rig_read_jumpers(step->json, step->argument, step->rig->config.spec, &wiring.jumpers);
    rewire(step, &wiring);
}

static void begin_supply(Step *step) {
    Wiring wiring = step->rig->config.wiring;
    int *mv = step->kind == &supply_step ? &wiring.supply_mv : &wiring.external_mv;
    *mv = rig_read_volts(step->json, step->argument, *mv);
    rewire(step, &wiring);
}

static void begin_harness(Step *step) {
    Rig *rig = step->rig;
    rig_read_harness(step->json, step->argument, &rig->config);
    if (step->json->failed)
        return;
    panel_set_cable(&rig->panel, &rig->config.cable);
    rig_rewire(rig);
}

static void begin_cable(Step *step) {
    Rig *rig = step->rig;
    PanelCable cable = rig->config.cable;
    cable_read(step->json, step->argument, &cable);
    cable_check(step->json, step->argument, &rig->config.panel);
    if (step->json->failed)
        return;
    rig->config.cable = cable;
    panel_set_cable(&rig->panel, &cable);
    rig_rewire(rig);
}

static void begin_sensors(Step *step) {
    RigConfig *config = &step->rig->config;
    Sensors before = config->sensors;
    rig_read_sensors(step->json, step->argument, config);
    if (step->json->failed)
        config->sensors = before;
    rig_rewire(step->rig);
}

/* As if by the menu: the board may clamp a value, and refuses one that it would refuse there. */
static void begin_settings(Step *step) {
    Board *board = &step->rig->board;
    const cJSON *object = json_map(step->json, step->argument);
    const cJSON *member;
    Assignment assignment;
    cJSON_ArrayForEach (member, object)
        rig_read_assignment(step->json, member, board->spec, &assignment);
    cJSON_ArrayForEach (member, object) {
        if (step->json->failed ||
            !rig_read_assignment(step->json, member, board->spec, &assignment))
            break;
        if (!settings_set(board, assignment.setting, assignment.value))
            json_fail(step->json, member,
                      "the board refuses this value as its other settings stand");
        /* A stored timing takes effect at power-on, which it would not otherwise outlast. */
        if (board->spec->settings[assignment.setting].saving == SAVED_ON_COMMIT) {
            store_commit(&board->store, assignment.setting);
            board->store.writes++;
        }
    }
    board_update(board);
}

#define ONE_KEY(key, function)                                                                     \
    { .name = (key), .keys = JSON_KEYS(key), .begin = (function) }

const StepKind power_step = ONE_KEY("power", begin_power);
const StepKind inputs_step = ONE_KEY("inputs", begin_inputs);
const StepKind jumpers_step = ONE_KEY("jumpers", begin_jumpers);
const StepKind supply_step = ONE_KEY("supply", begin_supply);
const StepKind external_supply_step = ONE_KEY("external_supply", begin_supply);
const StepKind cable_step = ONE_KEY("cable", begin_cable);
const StepKind harness_step = ONE_KEY("harness", begin_harness);
const StepKind sensors_step = ONE_KEY("sensors", begin_sensors);
const StepKind settings_step_kind = ONE_KEY("settings", begin_settings);
