#include <string.h>

#include "emu/cli/console.h"
#include "emu/cli/print_diagnosis.h"
#include "emu/cli/rig_options.h"
#include "emu/diagnosis/advice_sheet.h"
#include "emu/diagnosis/advise.h"
#include "emu/diagnosis/check.h"
#include "io/board/file.h"

static const Concern assumed = {.code = "assumed"};

/* Some manuals letter their mappings, and have lost the figures that define them. */
static bool mapping_is_lettered(const Setup *advised) {
    for (int j = 0; advised->panel.link == LINK_LVDS && j < advised->board->jumper_count; j++) {
        const Jumper *jumper = &advised->board->jumpers[j];
        for (int f = 0; f < jumper->field_count; f++) {
            const Position *position =
                field_position(&jumper->fields[f], advised->wiring.jumpers.state[j]);
            if (position && field_sets_any(&jumper->fields[f], STRAP_BIT(STRAP_MAPPING)) &&
                (strcasestr(position->meaning, "mapping A") ||
                 strcasestr(position->meaning, "mapping B")))
                return true;
        }
    }
    return false;
}

static void add_assumptions(Findings *findings) {
    const Setup *advised = &findings->setup;
    Outcome outcome = setup_outcome(advised);
    const Timing *timing = &outcome.output.timing;
    if (mapping_is_lettered(advised) && outcome.output.link.bits == 8)
        findings_add(findings, &assumed, SEVERITY_NOTE,
                     "Mapping A is assumed to be VESA, and B to be JEIDA. If colours are false, "
                     "try the other position; it does no harm.");
    if (!advised->wiring.has_custom_timing &&
        timing_choice_of(advised->board, &advised->wiring.jumpers).entry)
        findings_add(findings, &assumed, SEVERITY_NOTE,
                     "The manual gives no timing, so the standard one is assumed: %s MHz, %d "
                     "clocks a line, %d lines a frame.",
                     words_milli(timing->clock_hz / 1000).text, timing_htotal(timing),
                     timing_vtotal(timing));
    if (*advised->panel.note)
        findings_add(findings, &assumed, SEVERITY_NOTE, "%s", advised->panel.note);
}

/* The lowest supply with which a board drives the panel, or 0. */
static int supply_that_works(BoardSpec *board, const PanelSpec *panel) {
    RigConfig config = {.spec = board, .panel = *panel};
    config.wiring.accessories = advise_accessories(board, panel);
    for (int i = 0; i < board->supply_count; i++) {
        config.wiring.supply_mv = board->supplies_mv[i];
        Findings findings = check_best_effort(&config);
        bool works = findings_pass(&findings);
        findings_free(&findings);
        if (works)
            return board->supplies_mv[i];
    }
    return 0;
}

static cJSON *boards_that_can(const PanelSpec *panel) {
    cJSON *list = json_new_list();
    char name[32];
    for (int i = 0; board_builtin_name(i, name); i++) {
        Error error;
        BoardSpec *board = board_load(NULL, name, &error);
        int supply_mv = board ? supply_that_works(board, panel) : 0;
        if (supply_mv) {
            cJSON *item = json_new_object();
            json_add_text(item, "board", name);
            json_add_text(item, "title", board->title);
            json_add_number(item, "supply", supply_mv / 1000.0);
            json_append(list, item);
        }
        if (board)
            board_spec_free(board);
    }
    return list;
}

static const char *text_of(const cJSON *object, const char *key) {
    return cJSON_GetStringValue(cJSON_GetObjectItem(object, key));
}

static void print_report(const Findings *findings) {
    const Setup *advised = &findings->setup;
    const BoardSpec *board = advised->board;
    SettingList settings = sheet_settings(advised);
    cJSON *report = findings_report(findings);
    cJSON *jumpers = json_add_object(report, "jumpers");
    for (int j = 0; j < board->jumper_count; j++) {
        char position[64];
        Text text = TEXT_IN(position);
        jumper_describe(&text, &board->jumpers[j], advised->wiring.jumpers.state[j]);
        if (sheet_has_jumper(advised, j))
            json_add_text(jumpers, board->jumpers[j].name, position);
    }
    json_add(report, "settings", settings_to_json(board, &settings));
    json_add(report, "commands", sheet_commands(board, &settings));
    cJSON *accessories = json_add_list(report, "accessories");
    for (int i = 0; accessory_names[i]; i++) {
        if (advise_accessories(board, &advised->datasheet) >> i & 1)
            json_append(accessories, json_new_text(accessory_names[i]));
    }
    if (!findings_pass(findings))
        json_add(report, "alternatives", boards_that_can(&advised->datasheet));
    print_json(report);
}

static void print_refusal(const Findings *findings) {
    const Setup *advised = &findings->setup;
    print_out("\nNo setting of this board drives this panel.\n\n");
    print_findings(findings);
    cJSON *others = boards_that_can(&advised->datasheet);
    print_out("\n%s\n", others->child ? "These can:" : "No built-in board can, as it is sold.");
    const cJSON *other;
    cJSON_ArrayForEach (other, others)
        print_out("  %-13s --board %s --supply %g\n", text_of(other, "title"),
                  text_of(other, "board"), cJSON_GetObjectItem(other, "supply")->valuedouble);
    json_delete(others);
}

static void print_sheet(const Findings *findings) {
    const Setup *advised = &findings->setup;
    if (advise_accessories(advised->board, &advised->datasheet) >> ACCESSORY_IE_2000 & 1)
        print_out("Fit the IE-2000 between the board and the panel.\n");
    print_jumpers(advised);
    SettingList settings = sheet_settings(advised);
    cJSON *commands = sheet_commands(advised->board, &settings);
    print_out("\nSettings%s\n", commands->child ? ", and the serial bytes that make them"
                                                : ": the factory's are right.");
    const cJSON *command;
    cJSON_ArrayForEach (command, commands)
        print_out("  %-16s %s\n", text_of(command, "bytes"), text_of(command, "meaning"));
    json_delete(commands);
    print_out("%s", findings->count ? "\n" : "");
    print_findings(findings);
}

static int run_advise(const Arguments *arguments) {
    Error error;
    Rig *rig = rig_from_arguments(arguments, first_operand(arguments), &error);
    if (!rig)
        return print_failure(&error);
    Findings findings = check_best_effort(&rig->config);
    bool works = findings_pass(&findings);
    if (works)
        add_assumptions(&findings);
    if (option_value(arguments, "json")) {
        print_report(&findings);
    } else {
        const PanelSpec *panel = &findings.setup.panel;
        print_out("Board: %s, from a %s V supply\n", rig->config.spec->title,
                  words_milli(rig->config.wiring.supply_mv).text);
        const PanelSpec *known = &findings.setup.datasheet;
        bool guessed =
            known->link == UNKNOWN || known->channels == UNKNOWN || known->bits == UNKNOWN;
        print_out("Panel: %s (%dx%d%s %s, %d bits)\n", panel->name, panel->width, panel->height,
                  guessed ? "; assumed to take" : ",",
                  words_channels((LinkType)panel->link, panel->channels).text, panel->bits);
        (works ? print_sheet : print_refusal)(&findings);
    }
    findings_free(&findings);
    rig_free(rig);
    return works ? EXIT_FINE : EXIT_FAILED;
}

static const Option options[] = {{"json", .help = "Print the advice as JSON"}, {0}};

const Subcommand advise_command = {
    .name = "advise",
    .usage = "[RIG] --board BOARD --panel PANEL [--json]",
    .summary = "Give the jumper and switch settings for a panel",
    .details = "Jumpers that the rig names are set aside. Where the board cannot drive the panel,\n"
               "this says why and which boards can, and exits with status 1.\n",
    .example = "dvemu advise --board hsp-1920 --panel generic-1280x800\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run_advise,
};
