/* The open rig: its verdict, its board, and whether its picture has moved. */
#include "emu/diagnosis/advice.h"
#include "emu/diagnosis/advice_sheet.h"
#include "emu/diagnosis/check.h"
#include "emu/page/bridge/answers.h"
#include "emu/state/state.h"
#include "io/json/read.h"
#include "video/source/patterns/pattern.h"

/* What `check --json` prints, and with it the words and keys that a window can use. */
static cJSON *judgement_of(const Findings *findings) {
    cJSON *report = verdict_report(findings);
    json_add_text(report, "sentence", verdict_sentence(findings, false).text);
    const Finding *reason = verdict_reason(findings);
    json_add_text(report, "reason", reason ? reason->plain : NULL);
    cJSON *item = json_get(report, "findings")->child;
    for (int i = 0; i < findings->count; i++, item = item->next) {
        json_add_text(item, "plain", findings->of[i].plain);
        cJSON *keys = json_add_list(item, "keys");
        for (int k = 0; k < findings->of[i].key_count; k++)
            json_append(keys, json_new_text(findings->of[i].keys[k]));
    }
    return report;
}

static cJSON *advised_commands(const Setup *advised) {
    SettingList settings = sheet_settings(advised);
    return sheet_commands(advised->board, &settings);
}

cJSON *answer_bench(Page *page, Json *question) {
    const Rig *rig = page->handle->rig;
    Findings findings = check_rig(rig);
    Findings advice = advice_for(&findings.setup);
    cJSON *bench = json_new_object();
    json_add(bench, "rig", answer_rig(page, question));
    json_add(bench, "check", judgement_of(&findings));
    json_add(bench, "advice", judgement_of(&advice));
    json_add(bench, "commands", advised_commands(&advice.setup));
    json_add(bench, "groups", jumpers_to_draw(&findings.setup, &advice.setup));
    json_add(bench, "inputs", state_inputs(rig));
    json_add(bench, "osd", state_osd(rig));
    findings_free(&advice);
    findings_free(&findings);
    return bench;
}

static void add_ports(cJSON *list, const BoardSpec *spec) {
    for (const Port *port = spec->ports; port < spec->ports + spec->port_count; port++) {
        cJSON *item = json_append(list, json_new_object());
        json_add_text(item, "name", port->name);
        cJSON *modes = json_add_list(item, "modes");
        for (int i = 0; i < port->mode_count; i++)
            json_append(modes, json_new_text(port->modes[i].name));
    }
}

static void add_commands(cJSON *list, const BoardSpec *spec) {
    for (int i = 0; i < spec->controls.command_count; i++) {
        const Command *command = &spec->controls.commands[i];
        cJSON *item = json_append(list, json_new_object());
        json_add_text(item, "name", command->name);
        json_add_text(item, "label", command->label);
        json_add_bool(item, "is_setting", command->setting != NONE);
    }
}

static void add_patterns(cJSON *list) {
    for (int i = 0; i < pattern_count; i++) {
        cJSON *item = json_append(list, json_new_object());
        json_add_text(item, "name", patterns[i].name);
        json_add_text(item, "description", patterns[i].description);
    }
}

cJSON *answer_board(Page *page, Json *question) {
    (void)question;
    const BoardSpec *spec = page->handle->rig->config.spec;
    cJSON *board = json_new_object();
    json_add_text(board, "name", spec->name);
    json_add_text(board, "title", spec->title);
    json_add_number(board, "baud", spec->baud);
    int input = spec_role(spec, ROLE_INPUT);
    json_add_text(board, "input_setting", input == NONE ? NULL : spec->settings[input].name);
    cJSON *supplies = json_add_list(board, "supplies");
    for (int i = 0; i < spec->supply_count; i++)
        json_append(supplies, json_new_number(spec->supplies_mv[i] / 1000.0));
    add_ports(json_add_list(board, "ports"), spec);
    add_commands(json_add_list(board, "commands"), spec);
    add_patterns(json_add_list(board, "patterns"));
    return board;
}

cJSON *answer_boards(Page *page, Json *question) {
    (void)question;
    BoardChoices choices = board_choices_for(&page->handle->rig->config.panel, 0, 0);
    cJSON *list = json_new_list();
    for (const BoardChoice *choice = choices.of; choice < choices.of + choices.count; choice++) {
        const BoardSpec *spec = choice->board;
        cJSON *item = json_append(list, judgement_of(&choice->advice));
        json_add_text(item, "board", spec->name);
        json_add_text(item, "title", spec->title);
        json_add_text(item, "summary", spec->summary);
        json_add_number(item, "supply", choice->advice.setup.wiring.supply_mv / 1000.0);
        json_add(item, "commands", advised_commands(&choice->advice.setup));
        add_ports(json_add_list(item, "ports"), spec);
    }
    board_choices_free(&choices);
    return list;
}

cJSON *answer_looks_anew(Page *page, Json *question) {
    (void)question;
    Scene scene;
    rig_scene(page->handle->rig, &scene);
    bool anew = scene_moves(&scene) || !scene_looks_alike(&scene, &page->last_seen);
    scene_assign(&page->last_seen, &scene);
    scene_release(&scene);
    return json_new_bool(anew);
}
