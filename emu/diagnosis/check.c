#include "emu/diagnosis/check.h"

#include <string.h>

#include "core/firmware/settings.h"
#include "core/spec/port.h"
#include "emu/diagnosis/advise.h"

static const Concern termination = {"termination", .straps = STRAP_BIT(STRAP_UNTERMINATED)};
static const Concern caution = {"jumper-caution", .cautioned = true};
static const Concern no_setting = {.code = "panel-timing"};
static const Concern input_mode = {.code = "input-mode"};
static const Concern input_range = {.code = "input-range"};
static const Concern damage_done = {.code = "panel-damaged"};
static const Concern backlight_fault = {.code = "backlight-failed"};
static const Concern restart = {.code = "restart-needed"};
static const Concern wear = {.code = "eeprom-wear"};

static void check_termination(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    for (int port = 0; port < setup->board->port_count; port++) {
        int64_t open = outcome->straps.of[STRAP_UNTERMINATED] >> WIRES_PER_PORT * port;
        if (setup->ports_in_use >> port & 1 && open & ((1 << WIRES_PER_PORT) - 1))
            findings_add(findings, &termination, SEVERITY_WARNING,
                         "The %s input has no 75-ohm terminator. Unless something further down "
                         "the cable has one, the level doubles: bright parts wash out, or colours "
                         "are too strong.",
                         setup->board->ports[port].name);
    }
}

static void check_cautions(Findings *findings) {
    const Setup *setup = &findings->setup;
    for (int j = 0; j < setup->board->jumper_count; j++) {
        const Jumper *jumper = &setup->board->jumpers[j];
        for (int f = 0; f < jumper->field_count; f++) {
            const Position *position =
                field_position(&jumper->fields[f], setup->wiring.jumpers.state[j]);
            if (!position || !position->caution)
                continue;
            Finding *finding = findings_add(findings, &caution, SEVERITY_WARNING, "%s=%s: %s",
                                            jumper->name, position->name, position->caution);
            if (finding->message[strlen(finding->message) - 1] != '.')
                finding_append(finding, ".");
        }
    }
}

static Findings judge(const Setup *setup) {
    Findings findings = {.setup = *setup};
    Outcome outcome = setup_outcome(setup);
    check_supplies(&findings, &outcome);
    check_link(&findings, &outcome);
    check_backlight(&findings, &outcome);
    check_termination(&findings, &outcome);
    check_cautions(&findings);
    check_unknowns(&findings, &outcome);
    return findings;
}

static int timing_switch_mask(const TimingTable *table) {
    int mask = 0;
    for (int i = 0; i < table->class_switch_count; i++)
        mask |= 1 << (table->class_switches[i] - 1);
    for (int i = 0; i < table->code_switch_count; i++)
        mask |= 1 << (table->code_switches[i] - 1);
    return mask;
}

/* The set-up with as much of the advice as bears on the concern. */
static Setup partly_advised(const Setup *setup, const Setup *advised, const Concern *concern,
                            SettingList *changes) {
    const BoardSpec *board = setup->board;
    Setup trial = *setup;
    for (int j = 0; j < board->jumper_count; j++) {
        const Jumper *jumper = &board->jumpers[j];
        bool timing = concern->timing_switches && j == board->timings.jumper;
        int mask = timing ? timing_switch_mask(&board->timings) : 0;
        for (int f = 0; f < jumper->field_count; f++) {
            if (concern_covers(concern, setup, j, &jumper->fields[f]))
                mask |= field_mask(&jumper->fields[f]);
        }
        int *state = &trial.wiring.jumpers.state[j];
        *state = (*state & ~mask) | (advised->wiring.jumpers.state[j] & mask);
    }
    for (int i = 0; i < setup->settings.count; i++) {
        Assignment wanted = advised->settings.of[i];
        Role role = board->settings[wanted.setting].role;
        bool bears = role == concern->roles[0] || role == concern->roles[1];
        if (bears && wanted.value != setup->settings.of[i].value)
            trial.settings.of[i] = changes->of[changes->count++] = wanted;
    }
    return trial;
}

static bool persists(const Setup *setup, const Finding *finding) {
    Findings after = judge(setup);
    bool found = false;
    for (int i = 0; i < after.count; i++)
        found |=
            after.of[i].concern == finding->concern && after.of[i].severity >= finding->severity;
    findings_free(&after);
    return found;
}

static void describe_fix(Finding *finding, const Setup *setup) {
    enum { MOST_LISTED = 3 };
    const BoardSpec *board = setup->board;
    Text text = {finding->message, sizeof finding->message, strlen(finding->message)};
    cJSON *jumpers = jumper_changes(board, &setup->wiring.jumpers, &finding->fix);
    bool moves_jumpers = jumpers->child != NULL;
    text_add(&text, "%s", moves_jumpers ? " Set " : "");
    text_add_members(&text, jumpers);
    int count = finding->fix_settings.count;
    if (count > 0)
        text_add(&text, "%s", moves_jumpers ? ", and change " : " Change ");
    if (count > MOST_LISTED) {
        text_add(&text, "%d settings; 'dvemu advise' prints the bytes to send", count);
    } else if (count > 0) {
        text_add(&text, "the setting%s ", count > 1 ? "s" : "");
        text_add_members(&text, settings_to_json(board, &finding->fix_settings));
    }
    text_add(&text, ".");
}

static void find_fix(Finding *finding, const Setup *setup, const Setup *advised) {
    Setup trial = partly_advised(setup, advised, finding->concern, &finding->fix_settings);
    finding->fix = trial.wiring.jumpers;
    bool changes = finding->fix_settings.count > 0 ||
                   memcmp(&finding->fix, &setup->wiring.jumpers, sizeof finding->fix) != 0;
    /* "Unset" is no position on a real board. */
    for (int j = 0; j < setup->board->jumper_count; j++)
        changes &=
            finding->fix.state[j] != JUMPER_UNSET || setup->wiring.jumpers.state[j] == JUMPER_UNSET;
    finding->fixable = changes && !persists(&trial, finding);
    if (finding->rests_on_a_guess)
        finding_append(finding, " The panel's figure is assumed; see its datasheet.");
    if (!finding->fixable)
        return;
    describe_fix(finding, setup);
    /* The user may well know better than the guess. */
    if (finding->rests_on_a_guess && finding->severity == SEVERITY_ERROR)
        finding->severity = SEVERITY_WARNING;
}

Findings check_setup(const Setup *setup) {
    Findings findings = judge(setup);
    Setup advised = advise_setup(setup);
    for (int i = 0; i < findings.count; i++)
        find_fix(&findings.of[i], setup, &advised);
    findings_sort(&findings);
    return findings;
}

Findings check_best_effort(const RigConfig *config) {
    Setup start = setup_of_config(config);
    start.wiring.jumpers = jumpers_usual(config->spec);
    start.cable = (PanelCable){0};
    Setup advised = advise_setup(&start);
    Findings findings = check_setup(&advised);

    /* A missed limit is only a warning; but settings that give no picture are no advice. */
    PanelPins pins = setup_outcome(&advised).pins;
    LockVerdict lock = lock_judge(&advised.panel, &advised.cable, &pins);
    if (findings_pass(&findings) && (lock == LOCK_CLOCK_TOO_SLOW || lock == LOCK_CLOCK_TOO_FAST))
        findings_add(&findings, &no_setting, SEVERITY_ERROR,
                     "No setting of the %s is known to keep within the panel's clock limits. It "
                     "may need firmware made for the panel; --set custom_timing=true previews "
                     "that.",
                     config->spec->title);
    findings_sort(&findings);
    return findings;
}

Setup setup_of_rig(const Rig *rig) {
    Setup setup = setup_of_config(&rig->config);
    for (int i = 0; i < setup.settings.count; i++)
        setup.settings.of[i].value = settings_get(&rig->board, setup.settings.of[i].setting);
    return setup;
}

static void check_inputs(Findings *findings, const Rig *rig) {
    const Board *board = &rig->board;
    for (int i = 0; i < board->spec->port_count; i++) {
        const Port *port = &board->spec->ports[i];
        Error why;
        if (!board->inputs.present[i])
            continue;
        if (!inputs_port_usable(board, i))
            findings_add(findings, &input_mode, SEVERITY_ERROR,
                         "The %s input is not there with the add-ons that are fitted, so its "
                         "source is never shown. Change the rig's \"accessories\".",
                         port->name);
        else if (!port_accepts(port, &board->inputs.signals[i], &board->power.output.timing, &why))
            findings_add(findings, &input_mode, SEVERITY_ERROR,
                         "The %s input cannot lock: %s. It shows no picture. Send a mode from "
                         "'dvemu list modes'.",
                         port->name, why.message);
        else if (board->inputs.signals[i].limited_range &&
                 !signal_tells_range(&board->inputs.signals[i]))
            findings_add(findings, &input_range, SEVERITY_WARNING,
                         "The source on %s sends black as 16 and white as 235, which that port has "
                         "no way to announce. Black is grey and white is dull. Set the source to "
                         "the full range.",
                         port->name);
    }
}

static bool same_output(const Output *a, const Output *b) {
    return a->drives == b->drives && timing_equal(&a->timing, &b->timing) &&
           a->link.type == b->link.type && a->link.channels == b->link.channels &&
           a->link.bits == b->link.bits && a->link.mapping == b->link.mapping &&
           a->link.divisions == b->link.divisions &&
           a->link.clock_inverted == b->link.clock_inverted;
}

static void check_history(Findings *findings, const Rig *rig) {
    const PanelDamage *damage = &rig->panel.damage;
    Outcome outcome = setup_outcome(&findings->setup);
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
    if (board_booted(&rig->board) && !same_output(&outcome.output, &rig->board.power.output))
        findings_add(findings, &restart, SEVERITY_WARNING,
                     "The board reads its DIP switches and saved timing only at power-on, and "
                     "still drives the panel as they were. Switch its supply off and on.");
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
    check_inputs(&findings, rig);
    findings_sort(&findings);
    return findings;
}
