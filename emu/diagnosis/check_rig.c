/* What only a running rig shows. */
#include <stdlib.h>

#include "core/firmware/settings.h"
#include "core/spec/port.h"
#include "emu/diagnosis/check.h"

static const Concern input_mode = {.code = "input-mode"};
static const Concern input_cable = {.code = "input-cable"};
static const Concern input_range = {.code = "input-range"};
static const Concern input_size = {.code = "input-size"};
static const Concern user_edid = {.code = "edid-blanking"};
static const Concern damage_done = {.code = "panel-damaged"};
static const Concern backlight_fault = {.code = "backlight-failed"};
static const Concern restart = {.code = "restart-needed"};
static const Concern wear = {.code = "eeprom-wear"};
static const Concern temperature = {.code = "temperature"};

Setup setup_of_rig(const Rig *rig) {
    Setup setup = setup_of_config(&rig->config);
    for (int i = 0; i < setup.settings.count; i++)
        setup.settings.of[i].value = settings_get(&rig->board, setup.settings.of[i].setting);
    return setup;
}

static bool is_near(int size, int panel_size) {
    enum { NEAR_PERCENT = 2 };
    return abs(size - panel_size) * 100 <= panel_size * NEAR_PERCENT;
}

/* Nobody scales by so little on purpose. */
static void check_input_size(Findings *findings, const Board *board, int port) {
    const Timing *input = &board->inputs.signals[port].timing;
    const PanelSpec *panel = &findings->setup.panel;
    if (!port_has_edid(&board->spec->ports[port]) ||
        role_get(board, ROLE_ASPECT, ASPECT_FILL) == ASPECT_NATIVE ||
        !is_near(input->width, panel->width) || !is_near(input->height, panel->height) ||
        (input->width == panel->width && input->height == panel->height))
        return;
    findings_add(findings, &input_size, SEVERITY_WARNING,
                 "The source on %s sends %dx%d, a few pixels off the panel's %dx%d. Scaling by so "
                 "little blurs text. Send the panel's own size, or show the picture 1:1.",
                 board->spec->ports[port].name, input->width, input->height, panel->width,
                 panel->height);
}

static void check_user_edids(Findings *findings, const Board *board) {
    for (int port = 0; port < board->spec->port_count; port++) {
        if (edid_blanking_is_short(&board->store.edids[port]))
            findings_add(findings, &user_edid, SEVERITY_WARNING,
                         "The user EDID on %s prefers a timing whose blanking is shorter than its "
                         "front porch and sync. A source ignores that mode, and sends another or "
                         "none. Correct the EDID's first detailed timing.",
                         board->spec->ports[port].name);
    }
}

static void check_colour_wires(Findings *findings, const Port *port, const Signal *signal) {
    for (int wire = 0; colour_wire_names[wire]; wire++)
        if (signal->open_wires >> wire & 1)
            findings_add(findings, &input_cable, SEVERITY_ERROR,
                         "The %s wire of the cable on %s is open, so the picture has no %s. Reseat "
                         "or replace the cable.",
                         colour_wire_names[wire], port->name, colour_wire_names[wire]);
}

static void check_inputs(Findings *findings, const Rig *rig) {
    const Board *board = &rig->board;
    for (int i = 0; i < board->spec->port_count; i++) {
        const Port *port = &board->spec->ports[i];
        const Signal *signal = &board->inputs.signals[i];
        Error why;
        if (!board->inputs.present[i])
            continue;
        check_colour_wires(findings, port, signal);
        if (!inputs_port_usable(board, i)) {
            finding_lead_to(
                findings_add(findings, &input_mode, SEVERITY_ERROR,
                             "The %s input is not there with the add-ons that are fitted, so its "
                             "source is never shown. Change the rig's \"accessories\".",
                             port->name),
                "accessories");
        } else if (!port_accepts(port, signal, &board->power.output.timing, &why)) {
            finding_hint(findings_add(findings, &input_mode, SEVERITY_ERROR,
                                      "The %s input cannot lock: %s. It shows no picture.",
                                      port->name, why.message),
                         " Send a mode from 'dvemu list modes'.");
        } else if (signal->limited_range && !signal_tells_range(signal)) {
            findings_add(findings, &input_range, SEVERITY_WARNING,
                         "The source on %s sends black as 16 and white as 235, which that port has "
                         "no way to announce. Black is grey and white is dull. Set the source to "
                         "the full range.",
                         port->name);
        }
        if (i == board_selected_port(board) && board_signal(board, 0))
            check_input_size(findings, board, i);
    }
}

static bool same_output(const Output *a, const Output *b) {
    return a->drives == b->drives && timing_equal(&a->timing, &b->timing) &&
           a->link.type == b->link.type && a->link.channels == b->link.channels &&
           a->link.bits == b->link.bits && a->link.mapping == b->link.mapping &&
           a->link.divisions == b->link.divisions &&
           a->link.clock_inverted == b->link.clock_inverted;
}

static void check_restart(Findings *findings, const Rig *rig) {
    const Board *board = &rig->board;
    Outcome outcome = setup_outcome(&findings->setup);
    bool stale_pins =
        outcome.straps.of[STRAP_PINS_FROM_MENU] != board->power.latched.of[STRAP_PINS_FROM_MENU];
    if (!board_booted(board) || (same_output(&outcome.output, &board->power.output) && !stale_pins))
        return;
    const PanelView *view = &rig->panel.view;
    bool blank = board->power.stage == STAGE_BACKLIGHT &&
                 (!view->powered || lock_judge(&view->spec, &view->cable, &board->pins) != LOCK_OK);
    bool faults = blank && verdict_of(findings) == VERDICT_OK;
    Finding *finding =
        findings_add(findings, &restart, faults ? SEVERITY_ERROR : SEVERITY_WARNING,
                     "The board reads its DIP switches and saved timing only at power-on, and "
                     "still drives the panel as they were. Switch its supply off and on.");
    if (!faults)
        finding_doubt(finding, "switching the supply off and on", NULL);
}

static void check_temperature(Findings *findings, const Rig *rig) {
    const BoardSpec *board = rig->board.spec;
    int milli = rig->config.sensors.of[SENSOR_BOARD_C];
    if (board->min_celsius == board->max_celsius ||
        (milli >= board->min_celsius * 1000 && milli <= board->max_celsius * 1000))
        return;
    finding_lead_to(findings_add(findings, &temperature, SEVERITY_ERROR,
                                 "The board is at %s °C, and is made to run from %d to %d °C. It "
                                 "runs here, and a real one may not.",
                                 words_milli(milli).text, board->min_celsius, board->max_celsius),
                    "sensors.board_c");
}

static void check_history(Findings *findings, const Rig *rig) {
    const PanelDamage *damage = &rig->panel.damage;
    /* While the cause is still there, its own finding tells of the damage. */
    bool told = findings->count > 0 && findings->of[0].severity == SEVERITY_DAMAGE;
    if (damage->supply_mv && !told)
        findings_add(findings, &damage_done, SEVERITY_DAMAGE,
                     "The panel was destroyed by %s V, and stays dark. Fit a new one by starting "
                     "the rig again.",
                     words_milli(damage->supply_mv).text);
    if (damage->backlight != BACKLIGHT_ON && !told)
        findings_add(findings, &damage_done, SEVERITY_DAMAGE,
                     "The backlight was destroyed (%s), and stays dark. Fit a new one by starting "
                     "the rig again.",
                     backlight_verdict_names[damage->backlight]);
    if (rig->backlight_failed)
        findings_add(
            findings, &backlight_fault, SEVERITY_ERROR,
            "A backlight fault has been injected. The step {\"fault\": \"none\"} lifts it.");
    if (rig->board.serial.wearing)
        findings_add(findings, &wear, SEVERITY_WARNING,
                     "The host changes saved settings faster than the EEPROM's rating of %d "
                     "writes in %d years allows. Send a value only when it changes.",
                     rig->board.spec->eeprom_writes, rig->board.spec->eeprom_years);
}

Findings check_rig(const Rig *rig) {
    Setup setup = setup_of_rig(rig);
    Findings findings = check_setup(&setup);
    check_history(&findings, rig);
    check_restart(&findings, rig);
    check_temperature(&findings, rig);
    check_inputs(&findings, rig);
    check_user_edids(&findings, &rig->board);
    findings_sort(&findings);
    return findings;
}
