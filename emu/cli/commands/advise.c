#include "emu/diagnosis/advise.h"
#include "emu/cli/advised_rig.h"
#include "emu/cli/console.h"
#include "emu/cli/print_diagnosis.h"
#include "emu/cli/rig_options.h"
#include "emu/diagnosis/advice.h"
#include "emu/diagnosis/advice_sheet.h"
#include "emu/rig_file/document.h"
#include "emu/rig_file/read.h"
#include "io/board/file.h"
#include "io/json/read.h"
#include "io/media/disk.h"
#include "io/panel/catalogue.h"

static const char *text_of(const cJSON *object, const char *key) {
    return cJSON_GetStringValue(cJSON_GetObjectItem(object, key));
}

static void print_refusal(const Findings *findings) {
    print_out("\nNo setting of this board drives this panel.\n\n");
    print_findings(findings);
    BoardChoices others = board_choices_for(&findings->setup.datasheet, 0, 0);
    bool any = others.count > 0 && findings_pass(&others.of[0].advice);
    print_out("\n%s\n", any ? "These can:" : "No built-in board can, as it is sold.");
    for (int i = 0; i < others.count && findings_pass(&others.of[i].advice); i++) {
        const BoardChoice *other = &others.of[i];
        print_out("  %-13s --board %s --supply %s\n", other->board->title, other->board->name,
                  words_milli(other->advice.setup.wiring.supply_mv).text);
    }
    print_out("\n");
    board_choices_free(&others);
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
    print_out("\n");
    print_findings(findings);
}

typedef struct {
    Json json;
    RigConfig config;
    bool panel_named;
} AdviceRequest;

static int conclude(AdviceRequest *request, const Findings *advice, const Arguments *arguments) {
    Error error;
    const char *path = option_value(arguments, "output");
    if (path && !findings_pass(advice))
        print_message("dvemu: %s is not written, since there is no advice to give", path);
    else if (path && !advised_rig_save(&request->json, &request->config, advice, path, &error))
        return print_failure(&error);
    return exit_status_for(verdict_of(advice), arguments);
}

static void print_panel(const Setup *setup, bool named) {
    const PanelSpec *panel = &setup->panel;
    const PanelSpec *known = &setup->datasheet;
    bool guessed = known->link == UNKNOWN || known->channels == UNKNOWN || known->bits == UNKNOWN;
    print_out("Panel: %s (%dx%d%s %s, %d bits)\n", panel->name, panel->width, panel->height,
              guessed ? "; assumed to take" : ",",
              words_channels((LinkType)panel->link, panel->channels).text, panel->bits);
    if (!named)
        print_out("       This panel is made up. Name yours with --panel.\n");
}

static int advise_one(AdviceRequest *request, const Arguments *arguments) {
    const RigConfig *config = &request->config;
    bool panel_named = request->panel_named;
    static const Concern made_up = {.code = "assumed"};
    Setup setup = setup_of_config(config);
    Findings advice = advice_for(&setup);
    if (!panel_named)
        findings_add(&advice, &made_up, SEVERITY_NOTE,
                     "No panel is named, so this advice is for %s, which is made up. Do not use it "
                     "for a real one.",
                     config->panel.name);
    if (option_value(arguments, "json")) {
        print_json(advice_report(&advice));
    } else {
        print_out("Board: %s, from a %s V supply\n", config->spec->title,
                  words_milli(config->wiring.supply_mv).text);
        print_panel(&setup, panel_named);
        (findings_pass(&advice) ? print_sheet : print_refusal)(&advice);
        print_verdict(&advice);
    }
    int status = conclude(request, &advice, arguments);
    findings_free(&advice);
    return status;
}

static void print_choices(const BoardChoices *choices, bool panel_named) {
    print_panel(&choices->of[0].advice.setup, panel_named);
    for (int i = 0; i < choices->count; i++) {
        const BoardChoice *choice = &choices->of[i];
        const Findings *advice = &choice->advice;
        print_out("\n%-10s %-13s --board %s --supply %s\n", verdict_names[verdict_of(advice)],
                  choice->board->title, choice->board->name,
                  words_milli(advice->setup.wiring.supply_mv).text);
        if (verdict_of(advice) == VERDICT_FAULTY)
            print_out("%10s %s\n", "", verdict_reason(advice)->message);
        else if (verdict_of(advice) == VERDICT_UNCHECKED)
            print_out("%10s %s\n", "", verdict_doubts(advice).text);
        if (findings_pass(advice) && setup_uses_stored_timing(&advice->setup))
            print_out("%10s It needs a timing saved over the serial line.\n", "");
    }
}

static int advise_all(AdviceRequest *request, const Arguments *arguments) {
    const RigConfig *config = &request->config;
    int supply_mv = option_value(arguments, "supply") ? config->wiring.supply_mv : 0;
    BoardChoices choices = board_choices_for(&config->panel, supply_mv, config->wiring.external_mv);
    if (option_value(arguments, "json"))
        print_json(board_choices_report(&choices));
    else
        print_choices(&choices, request->panel_named);
    int status = conclude(request, &choices.of[0].advice, arguments);
    board_choices_free(&choices);
    return status;
}

static bool wants_all_boards(const Arguments *arguments) {
    const char *board = option_value(arguments, "board");
    return board && name_equal(board, "all");
}

/* A rig file, or failing that a panel of the catalogue. */
static bool load_operand(Json *json, const Arguments *arguments, Error *error) {
    const char *operand = first_operand(arguments);
    PanelSpec panel;
    if (!operand)
        return true;
    if (json_look(json, operand) != PATH_ABSENT || path_ends_in(operand, ".json") ||
        option_value(arguments, "panel"))
        return rig_document_load(json, operand, error);
    if (!panel_catalogue_find(operand, &panel, error))
        return error_prefix(error, "there is no rig file %s", operand);
    return rig_document_put(json, "panel", json_new_text(panel.name), "the command line", error);
}

/* What a rig file says of its own board means nothing on another. */
static bool leave_its_board(Json *json, const Arguments *arguments, Error *error) {
    static const char *const keys[] = {"jumpers", "settings", "inputs", "accessories", "nvram"};
    const char *wanted = option_value(arguments, "board");
    if (!wanted || !json->root || wants_all_boards(arguments))
        return true;
    BoardSpec *own = rig_read_board(json, NULL);
    bool same = own && (name_equal(own->name, wanted) || name_equal(own->title, wanted));
    for (int i = 0; !same && i < COUNT_OF(keys); i++)
        json_delete(json_detach(json->root, json_get(json->root, keys[i])));
    board_spec_free(own);
    return json_ok(json, error);
}

static int run_advise(const Arguments *arguments) {
    Error error;
    AdviceRequest request = {.json.loader = &disk_loader};
    Json *json = &request.json;
    bool all = wants_all_boards(arguments);
    bool read = load_operand(json, arguments, &error) && leave_its_board(json, arguments, &error);
    request.panel_named = json_get(json->root, "panel") || option_value(arguments, "panel");
    read = read && rig_document_apply_arguments(json, arguments, all ? "board" : NULL, &error) &&
           rig_config_read(json, &request.config, &error);
    int status =
        read ? (all ? advise_all : advise_one)(&request, arguments) : print_failure(&error);
    rig_config_free(&request.config);
    json_free(json);
    return status;
}

static const Option options[] = {
    {"json", .help = "Print the advice as JSON"},
    {"output", "RIG.json", "Write the advice as a rig; with --board all, the best board's", 'o'},
    STRICT_OPTION,
    {0},
};

const Subcommand advise_command = {
    .name = "advise",
    .usage = "[RIG|PANEL] --board BOARD|all --panel PANEL [-o RIG.json] [--json] [--strict]",
    .summary = "Give the jumper and switch settings for a panel",
    .details =
        "Jumpers and settings that the rig names are set aside. Where the board cannot drive\n"
        "the panel, this says why and which boards can, and exits with status 1.\n"
        "--board all sets the boards side by side, the best first.\n",
    .example = "dvemu advise --board hsp-1920 --panel generic-1280x800\n"
               "dvemu advise G101ICE-L01 --board all\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run_advise,
};
