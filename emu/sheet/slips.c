#include "emu/sheet/slips.h"

#include <string.h>

#include "emu/diagnosis/findings.h"
#include "emu/diagnosis/harness/harness.h"
#include "emu/diagnosis/mistakes.h"
#include "video/link/link.h"

static PRINTF_LIKE(3) Slip *add_slip(Slips *slips, const Setup *setup, const char *format, ...) {
    slips->of = memory_resize(slips->of, (size_t)slips->count + 1, sizeof(Slip));
    Slip *slip = &slips->of[slips->count++];
    *slip = (Slip){.setup = *setup};
    Text text = TEXT_IN(slip->cause);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    return slip;
}

static bool same_jumpers(const JumperSet *a, const JumperSet *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

static void add_positions(Slips *slips, const Setup *setup, int jumper, const JumperField *field) {
    const JumperSet *right = &setup->wiring.jumpers;
    for (int p = 0; p < field->position_count; p++) {
        JumperSet wrong = *right;
        wrong.state[jumper] = field_set(field, p, right->state[jumper]);
        if (same_jumpers(&wrong, right))
            continue;
        /* The cure names all the field's switches, and so is the same for each wrong position. */
        JumperSet unlike = wrong;
        if (field->switch_count)
            unlike.state[jumper] = right->state[jumper] ^ field_mask(field);
        Words cure;
        Text text = TEXT_IN(cure.text);
        text_add_members(&text, jumper_changes(setup->board, &unlike, right));
        add_slip(slips, setup, "%s is set wrongly (%s). Set %s", setup->board->jumpers[jumper].name,
                 field->purpose, cure.text)
            ->setup.wiring.jumpers = wrong;
    }
}

static void add_jumpers(Slips *slips, const Setup *setup) {
    for (int j = 0; j < setup->board->jumper_count; j++) {
        const Jumper *jumper = &setup->board->jumpers[j];
        for (int f = 0; setup->wiring.jumpers.state[j] != JUMPER_UNSET && f < jumper->field_count;
             f++)
            add_positions(slips, setup, j, &jumper->fields[f]);
    }
}

static void add_timings_and_cable(Slips *slips, const Setup *setup) {
    const BoardSpec *board = setup->board;
    Mistakes mistakes = mistakes_of(setup);
    for (const Mistake *mistake = mistakes.of + 1; mistake < mistakes.of + mistakes.count;
         mistake++) {
        TimingChoice right = timing_choice_of(board, &setup->wiring.jumpers);
        TimingChoice made = timing_choice_of(board, &mistake->jumpers);
        if (*mistake->fault)
            add_slip(slips, setup, "%s", mistake->fault)->setup.cable = mistake->cable;
        else if (made.entry != right.entry)
            add_slip(slips, setup, "%s is set for a panel of another size",
                     board->jumpers[board->timings.jumper].name)
                ->setup.wiring.jumpers = mistake->jumpers;
    }
    memory_free(mistakes.of);
}

/* On the first channel this pair has the enable, and a fault in it leaves the panel dark. */
static void add_second_sync_pair(Slips *slips, const Setup *setup) {
    if (setup->panel.link != LINK_LVDS || setup->panel.channels < 2)
        return;
    add_slip(slips, setup, "Data pair %d of a later channel is open", LVDS_SYNC_LANE)
        ->setup.cable.open.of_channel[1] |= 1U << LVDS_SYNC_LANE;
    add_slip(slips, setup, "Data pair %d of a later channel has its two wires exchanged",
             LVDS_SYNC_LANE)
        ->setup.cable.reversed.of_channel[1] |= 1U << LVDS_SYNC_LANE;
}

static void add_open_wires(Slips *slips, const Setup *setup, PinKind kind, const char *cause) {
    Harness harness = harness_as_made(setup);
    bool any = false;
    for (Wire *wire = harness.of; wire < harness.of + harness.count; wire++) {
        if (wire->function.kind == kind && wire->actual) {
            wire->actual = NULL;
            any = true;
        }
    }
    if (any)
        harness_fit(&harness, &add_slip(slips, setup, "%s", cause)->setup);
}

static void add_setting(Slips *slips, const Setup *setup, Role role, int meaning) {
    Assignment wrong = assignment_meaning(setup->board, role, meaning);
    if (wrong.setting == NONE)
        return;
    const Setting *setting = &setup->board->settings[wrong.setting];
    Words value;
    Text text = TEXT_IN(value.text);
    setting_describe(&text, setting, wrong.value);
    Slip *slip = add_slip(slips, setup, "The setting “%s” is %s", setting->label, value.text);
    setting_list_put(&slip->setup.settings, wrong);
}

static void add_settings(Slips *slips, const Setup *setup) {
    for (int flip = ORIENTATION_H_FLIP; flip <= ORIENTATION_HV_FLIP; flip++)
        add_setting(slips, setup, ROLE_ORIENTATION, flip);
    add_setting(slips, setup, ROLE_ORIENTATION, ORIENTATION_180);
    add_setting(slips, setup, ROLE_POWER, false);
    add_setting(slips, setup, ROLE_BACKLIGHT_ON, false);
    add_setting(slips, setup, ROLE_BACKLIGHT, 0);
    add_setting(slips, setup, ROLE_BACKLIGHT_INVERT,
                !setup_get(setup, ROLE_BACKLIGHT_INVERT, 0, false));
    add_slip(slips, setup, "The settings have not been made")->setup.settings.count = 0;
}

Slips slips_of(const Setup *setup) {
    Slips slips = {0};
    add_slip(&slips, setup, "The DC supply is off or too low, or the fuse has blown")->no_supply =
        true;
    add_slip(&slips, setup, "The source sends nothing, or is on another input")->no_source = true;
    add_jumpers(&slips, setup);
    add_timings_and_cable(&slips, setup);
    add_second_sync_pair(&slips, setup);
    add_open_wires(&slips, setup, PIN_SUPPLY_IN,
                   "The panel's supply wires are open, or its plug is out");
    add_open_wires(&slips, setup, PIN_BACKLIGHT_SUPPLY,
                   "The backlight's supply wire is open, or its plug is out");
    add_open_wires(&slips, setup, PIN_LED_ANODE,
                   "The LED strings' wires are open, or their plug is out");
    add_settings(&slips, setup);
    return slips;
}

void slips_free(Slips *slips) {
    memory_free(slips->of);
    *slips = (Slips){0};
}

Rig *slip_try(const Slip *slip) {
    Rig *trial = trial_with_card(&slip->setup);
    if (slip->no_source)
        rig_replace_input(trial, trial->config.first_input, (InputConfig){0});
    if (slip->no_supply)
        rig_power(trial, false);
    rig_settle(trial);
    return trial;
}

bool slip_leaves_dark(const Rig *trial) {
    return !panel_view_is_lit(&trial->panel.view) || !board_signal(&trial->board, 0);
}

void causes_add(cJSON *causes, const char *cause) {
    for (const cJSON *known = causes->child; known; known = known->next) {
        if (strcmp(known->valuestring, cause) == 0)
            return;
    }
    json_append(causes, json_new_text(cause));
}
