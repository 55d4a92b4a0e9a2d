#include "emu/diagnosis/advice.h"

#include <string.h>

#include "emu/diagnosis/advice_sheet.h"
#include "emu/diagnosis/advise.h"
#include "emu/diagnosis/check.h"
#include "io/board/file.h"
#include "io/json/read.h"

static const Concern assumed = {.code = "assumed"};

/* Some manuals letter their mappings, and have lost the figures that define them. */
static bool mapping_is_lettered(const Setup *advised) {
    for (int j = 0; advised->panel.link == LINK_LVDS && j < advised->board->jumper_count; j++) {
        const Jumper *jumper = &advised->board->jumpers[j];
        for (int f = 0; f < jumper->field_count; f++) {
            const Position *position =
                field_position(&jumper->fields[f], advised->wiring.jumpers.state[j]);
            if (position && field_sets_any(&jumper->fields[f], STRAP_BIT(STRAP_MAPPING)) &&
                (strstr(position->meaning, "Mapping A") || strstr(position->meaning, "Mapping B")))
                return true;
        }
    }
    return false;
}

static void add_assumed_codes(Findings *advice) {
    SettingList settings = sheet_settings(&advice->setup);
    cJSON *commands = sheet_commands(advice->setup.board, &settings);
    JSON_EACH (command, commands) {
        if (json_get(command, "assumed"))
            findings_add(advice, &assumed, SEVERITY_NOTE,
                         "The code %s is assumed: it is lost from the copy of the manual. Ask the "
                         "board's maker for it before you send it.",
                         json_get(command, "bytes")->valuestring);
    }
    json_delete(commands);
}

/* A manual may name one panel in several rows, to be tried in turn. */
static void add_other_rows(Findings *advice) {
    static const Concern other_row = {.code = "panel-timing"};
    const Setup *advised = &advice->setup;
    const TimingTable *table = &advised->board->timings;
    const Jumper *bank = &advised->board->jumpers[table->jumper];
    TimingChoice choice = timing_choice_of(advised->board, &advised->wiring.jumpers);
    for (int e = 0; choice.entry && e < choice.timing_class->entry_count; e++) {
        const TimingEntry *row = &choice.timing_class->entries[e];
        if (row == choice.entry || !row_names_panel(row, &advised->panel))
            continue;
        char position[MAX_SWITCHES + 1];
        Text text = TEXT_IN(position);
        jumper_describe(&text, bank,
                        switches_set(table->code_switches, table->code_switch_count, row->code,
                                     advised->wiring.jumpers.state[table->jumper]));
        findings_add(advice, &other_row, SEVERITY_NOTE,
                     "The manual has a second row for this panel. If the picture is wrong, try "
                     "%s=%s.",
                     bank->name, position);
    }
}

static void add_assumptions(Findings *advice) {
    const Setup *advised = &advice->setup;
    const BoardSpec *board = advised->board;
    Output output = setup_outcome(advised).output;
    if (mapping_is_lettered(advised) && output.link.bits == 8)
        findings_add(advice, &assumed, SEVERITY_NOTE,
                     "Mapping A is assumed to be VESA, and B to be JEIDA. If colours are false, "
                     "try the other position; it does no harm.");
    if (!advised->wiring.has_custom_timing && !setup_uses_stored_timing(advised))
        findings_add(advice, &assumed, SEVERITY_NOTE,
                     "The manual gives no timing, so a standard one is assumed: %s MHz, %d "
                     "clocks a line, %d lines a frame.",
                     words_milli(output.timing.clock_hz / 1000).text, timing_htotal(&output.timing),
                     timing_vtotal(&output.timing));
    for (int j = 0; j < board->jumper_count; j++) {
        if (sheet_assumption(advised, j))
            findings_add(advice, &assumed, SEVERITY_NOTE, "For %s it is assumed %s.",
                         board->jumpers[j].name, sheet_assumption(advised, j));
    }
    add_assumed_codes(advice);
    if (*advised->panel.note)
        findings_add(advice, &assumed, SEVERITY_NOTE, "%s", advised->panel.note);
}

Findings advice_for(const Setup *setup) {
    Setup advised = advise_setup(setup);
    Findings advice = check_setup(&advised);
    if (findings_pass(&advice)) {
        add_other_rows(&advice);
        add_assumptions(&advice);
    }
    return advice;
}

static cJSON *accessories_to_json(unsigned accessories) {
    cJSON *list = json_new_list();
    for (int i = 0; i < ACCESSORY_COUNT; i++) {
        if (accessories >> i & 1)
            json_append(list, json_new_text(accessory_names[i]));
    }
    return list;
}

static cJSON *choice_to_json(const BoardChoice *choice) {
    cJSON *item = json_new_object();
    json_add_text(item, "board", choice->board->name);
    json_add_text(item, "title", choice->board->title);
    json_add_text(item, "verdict", verdict_names[verdict_of(&choice->advice)]);
    json_add_number(item, "supply", choice->advice.setup.wiring.supply_mv / 1000.0);
    return item;
}

static cJSON *boards_that_can(const PanelSpec *datasheet) {
    cJSON *list = json_new_list();
    BoardChoices choices = board_choices_for(datasheet, 0, 0);
    for (int i = 0; i < choices.count && findings_pass(&choices.of[i].advice); i++)
        json_append(list, choice_to_json(&choices.of[i]));
    board_choices_free(&choices);
    return list;
}

cJSON *advice_report(const Findings *advice) {
    const Setup *advised = &advice->setup;
    const BoardSpec *board = advised->board;
    SettingList settings = sheet_settings(advised);
    cJSON *report = verdict_report(advice);
    json_add(report, "jumpers", sheet_jumpers(advised));
    json_add(report, "settings", settings_to_json(board, &settings));
    json_add(report, "commands", sheet_commands(board, &settings));
    json_add(report, "accessories",
             accessories_to_json(advise_accessories(board, &advised->datasheet)));
    cJSON *cautions = json_add_object(report, "cautions");
    for (int i = 0; i < board->caution_count; i++)
        json_add_text(cautions, board->cautions[i].topic, board->cautions[i].text);
    if (!findings_pass(advice))
        json_add(report, "alternatives", boards_that_can(&advised->datasheet));
    return report;
}

/* NULL removes the key. */
static void put(cJSON *object, const char *key, cJSON *value) {
    json_delete(json_detach(object, json_get(object, key)));
    json_add(object, key, value);
}

void advice_put_in_rig(const Findings *advice, cJSON *rig) {
    const Setup *advised = &advice->setup;
    const Wiring *wiring = &advised->wiring;
    put(rig, "supply", json_new_number(wiring->supply_mv / 1000.0));
    put(rig, "external_supply",
        wiring->external_mv ? json_new_number(wiring->external_mv / 1000.0) : NULL);
    put(rig, "custom_timing", wiring->has_custom_timing ? json_new_bool(true) : NULL);
    /* A rig that names none gets those that it needs. */
    if (json_get(rig, "accessories"))
        put(rig, "accessories", accessories_to_json(wiring->accessories));
    put(rig, "jumpers", sheet_jumpers(advised));

    SettingList changed = sheet_settings(advised);
    cJSON *settings = settings_to_json(advised->board, &changed);
    cJSON *own = json_get(rig, "settings");
    for (int i = 0; own && i < advised->settings.count; i++)
        put(own, advised->board->settings[advised->settings.of[i].setting].name, NULL);
    while (own && own->child) {
        cJSON *kept = json_detach(own, own->child);
        json_add(settings, kept->string, json_copy(kept));
        json_delete(kept);
    }
    put(rig, "settings", settings);
}

/* Lower is better. */
static int64_t rank_of(const Findings *advice) {
    int warnings = 0;
    for (int i = 0; i < advice->count; i++)
        warnings += advice->of[i].severity >= SEVERITY_WARNING;
    bool damages = advice->count > 0 && advice->of[0].severity == SEVERITY_DAMAGE;
    return ((int64_t)verdict_of(advice) + damages) << 48 | (int64_t)warnings << 32 |
           (int64_t)advice->setup.wiring.supply_mv << 8 | sheet_settings(&advice->setup).count;
}

static Findings best_advice(const BoardSpec *board, const PanelSpec *datasheet, int supply_mv,
                            int external_mv) {
    Findings best = {0};
    for (int i = 0; i < (supply_mv ? 1 : board->supply_count); i++) {
        Wiring wiring = {.supply_mv = supply_mv ? supply_mv : board->supplies_mv[i],
                         .external_mv = external_mv,
                         .accessories = advise_accessories(board, datasheet)};
        Setup setup = setup_new(board, datasheet, &wiring);
        Findings advice = advice_for(&setup);
        bool better = i == 0 || rank_of(&advice) < rank_of(&best);
        findings_free(better ? &best : &advice);
        if (better)
            best = advice;
    }
    return best;
}

BoardChoices board_choices_for(const PanelSpec *datasheet, int supply_mv, int external_mv) {
    BoardChoices choices = {0};
    char name[32];
    for (int i = 0; board_builtin_name(i, name); i++) {
        Error error;
        BoardSpec *board = board_load(NULL, name, &error);
        if (!board)
            continue;
        BoardChoice choice = {board, best_advice(board, datasheet, supply_mv, external_mv)};
        choices.of = memory_resize(choices.of, (size_t)choices.count + 1, sizeof choice);
        int place = choices.count++;
        for (; place > 0 && rank_of(&choices.of[place - 1].advice) > rank_of(&choice.advice);
             place--)
            choices.of[place] = choices.of[place - 1];
        choices.of[place] = choice;
    }
    return choices;
}

void board_choices_free(BoardChoices *choices) {
    for (int i = 0; i < choices->count; i++) {
        findings_free(&choices->of[i].advice);
        board_spec_free(choices->of[i].board);
    }
    memory_free(choices->of);
    *choices = (BoardChoices){0};
}

cJSON *board_choices_report(const BoardChoices *choices) {
    cJSON *report = json_new_object();
    cJSON *boards = json_add_list(report, "boards");
    for (int i = 0; i < choices->count; i++) {
        cJSON *item = json_append(boards, choice_to_json(&choices->of[i]));
        json_add(item, "findings", findings_to_json(&choices->of[i].advice));
    }
    return report;
}
