#include "emu/diagnosis/check.h"

#include <string.h>

#include "emu/diagnosis/advise.h"

static const Concern termination = {"termination", .straps = STRAP_BIT(STRAP_UNTERMINATED)};
static const Concern caution = {"jumper-caution", .cautioned = true};
static const Concern remark = {.code = "jumper-note"};
static const Concern darkness = {.code = "panel-dark"};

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
            if (position && position->note)
                findings_add(findings, &remark, SEVERITY_NOTE, "%s=%s: %s", jumper->name,
                             position->name, position->note);
            if (!position || !position->caution)
                continue;
            Finding *finding = findings_add(findings, &caution, SEVERITY_WARNING, "%s=%s: %s",
                                            jumper->name, position->name, position->caution);
            if (finding->message[strlen(finding->message) - 1] != '.')
                finding_append(finding, ".");
            finding_doubt(finding, "the maker's word on a jumper's position", NULL);
        }
    }
}

/* The panel has the last word, so that no gap in the other checks can pass a dark one. */
static void check_glass(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    for (int i = 0; i < findings->count; i++) {
        if (findings->of[i].severity >= SEVERITY_ERROR)
            return;
    }
    PanelView view = panel_view_of(&setup->datasheet, &setup->cable, &outcome->pins);
    if (!panel_view_is_lit(&view))
        findings_add(findings, &darkness, SEVERITY_ERROR, "The panel stays dark: %s.",
                     !view.powered  ? "it has no power"
                     : !view.locked ? "its receiver does not lock"
                                    : "its backlight gives no light");
}

static Findings judge(const Setup *setup) {
    Findings findings = {.setup = *setup};
    Outcome outcome = setup_outcome(setup);
    /* An option pin may select the other mapping, and the board be set to match. */
    int mapping = panel_mode(&setup->cable, &setup->panel, &outcome.pins).mapping;
    if (mapping == (int)outcome.pins.link.mapping)
        findings.setup.panel.mapping = mapping;
    check_supplies(&findings, &outcome);
    check_currents(&findings, &outcome);
    check_link(&findings, &outcome);
    check_cable(&findings, &outcome);
    check_harness(&findings, &outcome);
    check_backlight(&findings, &outcome);
    check_termination(&findings, &outcome);
    check_cautions(&findings);
    check_unknowns(&findings, &outcome);
    check_glass(&findings, &outcome);
    findings.setup = *setup;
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
        bool bears = (role == concern->roles[0] || role == concern->roles[1]) &&
                     (role != ROLE_TIMING || setup_uses_stored_timing(advised));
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
    Sentence fix;
    Text text = TEXT_IN(fix.text);
    cJSON *jumpers = jumper_changes(board, &setup->wiring.jumpers, &finding->fix);
    bool moves_jumpers = jumpers->child != NULL;
    text_add(&text, "%s", moves_jumpers ? " Set " : "");
    text_add_members(&text, jumpers);
    int count = finding->fix_settings.count;
    if (count > 0)
        text_add(&text, "%s", moves_jumpers ? ", and change " : " Change ");
    if (count > MOST_LISTED) {
        text_add(&text, "%d settings", count);
    } else if (count > 0) {
        text_add(&text, "the setting%s ", count > 1 ? "s" : "");
        text_add_members(&text, settings_to_json(board, &finding->fix_settings));
    }
    finding_append(finding, "%s", fix.text);
    if (count > MOST_LISTED)
        finding_hint(finding, "; 'dvemu advise' prints the bytes to send");
    finding_append(finding, ".");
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
    if (finding->rests_on_a_guess) {
        finding_append(finding, " The panel's figure is assumed; see its datasheet.");
        if (finding->severity >= SEVERITY_WARNING) {
            finding->severity = SEVERITY_WARNING;
            finding->doubt = "the figure that is assumed";
        }
    }
    if (finding->fixable)
        describe_fix(finding, setup);
}

Findings check_setup(const Setup *setup) {
    Findings findings = judge(setup);
    Setup advised = advise_setup(setup);
    for (int i = 0; i < findings.count; i++)
        find_fix(&findings.of[i], setup, &advised);
    findings_sort(&findings);
    return findings;
}
