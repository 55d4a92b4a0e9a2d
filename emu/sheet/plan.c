#include "emu/sheet/plan.h"

#include "core/firmware/settings.h"
#include "emu/diagnosis/advice.h"
#include "emu/diagnosis/advice_sheet.h"
#include "emu/sheet/trial.h"

static int weight_of(const Setup *setup) {
    Findings findings = check_setup(setup);
    int weight = 1000 * (int)verdict_of(&findings);
    for (int i = 0; i < findings.count; i++)
        weight += findings.of[i].severity >= SEVERITY_WARNING;
    findings_free(&findings);
    return weight;
}

static bool has_factory_settings(const Setup *setup) {
    for (int i = 0; i < setup->settings.count; i++) {
        Assignment assignment = setup->settings.of[i];
        if (assignment.value != setup->board->settings[assignment.setting].factory_value)
            return false;
    }
    return true;
}

/* They may not suit the jumpers that the rig names. */
static bool take_advised_settings(Setup *setup, const Setup *advised) {
    Setup tried = *setup;
    tried.settings = advised->settings;
    if (!has_factory_settings(setup) || has_factory_settings(&tried) ||
        weight_of(&tried) > weight_of(setup))
        return false;
    *setup = tried;
    return true;
}

static void apply_fix(Setup *setup, const Finding *finding) {
    setup->wiring.jumpers = finding->fix;
    for (int i = 0; i < finding->fix_settings.count; i++)
        setting_list_put(&setup->settings, finding->fix_settings.of[i]);
}

/* Each fault's own fix spares the rest of what the rig chose. The whole advice is the last resort.
 */
static void mend(Setup *setup, const Setup *advised) {
    enum { MOST_FIXES = 12 };
    setup->cable = advised->cable;
    for (int round = 0; round < MOST_FIXES; round++) {
        Findings findings = check_setup(setup);
        bool passes = findings_pass(&findings);
        if (!passes && verdict_reason(&findings)->fixable)
            apply_fix(setup, verdict_reason(&findings));
        findings_free(&findings);
        if (passes)
            return;
    }
    *setup = *advised;
}

static void unset_voltage_jumpers(Setup *setup) {
    for (int j = 0; j < setup->board->jumper_count; j++) {
        if (setup->board->jumpers[j].sets_panel_voltage)
            setup->wiring.jumpers.state[j] = JUMPER_UNSET;
    }
}

static bool is_listed(const SettingList *list, int setting) {
    for (int i = 0; i < list->count; i++) {
        if (list->of[i].setting == setting)
            return true;
    }
    return false;
}

static SettingList settings_to_make(const Setup *setup, const Board *board) {
    SettingList list = sheet_settings(setup);
    for (int i = 0; i < board->spec->setting_count; i++) {
        const Setting *setting = &board->spec->settings[i];
        bool chosen_by_the_board = setting->role == ROLE_INPUT || setting->role == ROLE_RUNTIME;
        if (!chosen_by_the_board && setting->saving != SAVED_NEVER &&
            !is_listed(&setup->settings, i) && settings_get(board, i) != setting->factory_value)
            setting_list_put(&list, (Assignment){i, settings_get(board, i)});
    }
    return list;
}

Plan *plan_new(const Rig *rig) {
    Plan *plan = NEW(Plan);
    Setup setup = setup_of_rig(rig);
    plan->rig = rig;
    plan->now = check_rig(rig);
    plan->advice = advice_for(&setup);
    Rig *trial = take_advised_settings(&setup, &plan->advice.setup)
                     ? trial_with_inputs(&setup, &rig->config)
                     : NULL;
    /* A trial has a new panel, and must not hide that the rig's own is destroyed. */
    bool stands_in = trial && (trial->panel.view.damaged || !rig->panel.view.damaged);
    plan->given = check_rig(stands_in ? trial : rig);
    trial_free(trial);

    Findings own = check_setup(&setup);
    plan->mended = !findings_pass(&own);
    findings_free(&own);
    if (plan->mended)
        mend(&setup, &plan->advice.setup);
    if (setup.datasheet.supply_mv == UNKNOWN)
        unset_voltage_jumpers(&setup);
    plan->findings = check_setup(&setup);
    plan->settings = settings_to_make(&setup, &rig->board);
    return plan;
}

void plan_free(Plan *plan) {
    findings_free(&plan->now);
    findings_free(&plan->given);
    findings_free(&plan->advice);
    findings_free(&plan->findings);
    memory_free(plan);
}
