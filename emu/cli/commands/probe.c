#include <poll.h>
#include <unistd.h>

#include "emu/cli/console.h"
#include "emu/cli/remote_options.h"
#include "emu/remote/probe/board_file.h"
#include "emu/remote/probe/differences.h"
#include "emu/remote/probe/trials.h"
#include "emu/rig_file/open.h"
#include "io/board/file.h"
#include "io/host/file.h"
#include "io/host/signals.h"
#include "io/media/disk.h"

static bool signal_has_come(void *signals) {
    return signals_take(*(int *)signals).number != 0;
}

static bool ask_at_the_keyboard(void *signals, const char *request) {
    print_message("%s, wait for the picture, and press Enter.", request);
    struct pollfd files[] = {{STDIN_FILENO, POLLIN}, {*(int *)signals, POLLIN}};
    for (char typed = 0; typed != '\n';) {
        poll(files, COUNT_OF(files), -1);
        if (signal_has_come(signals) || (files[0].revents && read(STDIN_FILENO, &typed, 1) != 1))
            return false;
    }
    return true;
}

static bool make_trials(Survey *survey, const Arguments *arguments, Error *error) {
    bool ranges = option_value(arguments, "ranges");
    bool modes = option_value(arguments, "modes");
    if (!ranges && !modes)
        return true;
    /* From here on an interruption waits until the settings are back. */
    int signals = signals_catch();
    Owner owner = {ask_at_the_keyboard, signal_has_come, &signals};
    return (!ranges || try_ranges(survey, &owner, error)) &&
           (!modes || try_modes(survey, &owner, error));
}

static Rig *build_model(const char *board, Error *error) {
    Json json = {.loader = &disk_loader};
    cJSON *document = json_new_object();
    json_add_text(document, "board", board);
    json_adopt(&json, "--board", document);
    Rig *rig = rig_open(&json, error);
    json_free(&json);
    return rig;
}

/* Before the owner's minutes are spent. */
static bool may_save(const Rig *model, const char *path, Error *error) {
    if (!board_is_path(path))
        return error_set(error, "--save: '%s' would pass for a board's name; end it in .json",
                         path);
    if (!folder_exists(path_folder(path).text))
        return error_set(error, "--save: %s: there is no such folder", path_folder(path).text);
    if (file_exists(path) ? !file_is_plain(path) : folder_exists(path))
        return error_set(error, "--save: %s is not a file", path);
    return rig_config_may_write(&model->config, path, error) || error_prefix(error, "--save");
}

/* Holds the survey against the saved file too, to show what that could not take. */
static bool save(const Survey *survey, const char *base, const char *path, cJSON *report,
                 Error *error) {
    Rig *learnt = survey_save(survey, base, path, error) ? build_model(path, error) : NULL;
    if (!learnt)
        return false;
    json_add_text(report, "saved", path);
    json_add(report, "not_saved", survey_differences(survey, learnt));
    rig_free(learnt);
    return true;
}

static const char *field(const cJSON *item, const char *key) {
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(item, key));
    return *text ? text : "nothing";
}

static void print_measurement(const cJSON *item) {
    print_out("%s:", item->string);
    for (const cJSON *fact = item->child; fact; fact = fact->next) {
        if (cJSON_IsArray(fact))
            print_out(" %d to %d", fact->child->valueint, fact->child->next->valueint);
        else if (cJSON_IsBool(fact))
            print_out(cJSON_IsTrue(fact) ? " kept for each mode" : " the same in every mode");
        else if (cJSON_IsNumber(fact))
            print_out(" %s %d", fact->string, fact->valueint);
        else
            print_out(" %s %s", fact->string, fact->valuestring);
        print_out(fact->next ? "," : "\n");
    }
}

static void print_report(const cJSON *report, const Survey *survey) {
    const cJSON *differences = cJSON_GetObjectItem(report, "differences");
    const cJSON *item;
    cJSON_ArrayForEach (item, cJSON_GetObjectItem(report, "measured"))
        print_measurement(item);
    cJSON_ArrayForEach (item, differences) {
        print_out("%s: %s\n", field(item, "command"), field(item, "difference"));
        if (*cJSON_GetObjectItem(item, "sent")->valuestring)
            print_out("    sent   %s\n", field(item, "sent"));
        print_out("    board  %s\n    model  %s\n", field(item, "board"), field(item, "model"));
    }
    print_out("%d queries, %d answered differently from the model of the %s\n",
              survey->exchange_count, cJSON_GetArraySize(differences),
              survey->model->config.spec->title);
    if (cJSON_HasObjectItem(report, "saved"))
        print_out("saved %s\n", field(report, "saved"));
    cJSON_ArrayForEach (item, cJSON_GetObjectItem(report, "not_saved"))
        print_out("    but not %s: %s\n", field(item, "command"), field(item, "difference"));
}

static int report_and_save(const Survey *survey, const Arguments *arguments) {
    const char *path = option_value(arguments, "save");
    cJSON *differences = survey_differences(survey, survey->model);
    int status = differences->child ? EXIT_FAILED : EXIT_FINE;
    cJSON *report = json_new_object();
    json_add_bool(report, "ok", status == EXIT_FINE);
    json_add_number(report, "queries", survey->exchange_count);
    json_add(report, "differences", differences);
    json_add(report, "measured", survey_measurements(survey));
    Error error;
    if (path && !save(survey, remote_board_name(arguments), path, report, &error))
        status = print_failure(&error);
    if (option_value(arguments, "json"))
        print_json(json_copy(report));
    else
        print_report(report, survey);
    json_delete(report);
    return status;
}

static int run_probe(const Arguments *arguments) {
    const char *path = option_value(arguments, "save");
    Error error;
    RemoteBoard remote;
    Rig *model = build_model(remote_board_name(arguments), &error);
    if (!model || (path && !may_save(model, path, &error)) ||
        !remote_board_open_as_told(&remote, model->config.spec, arguments, &error)) {
        rig_free(model);
        return print_failure(&error);
    }
    Survey survey;
    bool done =
        survey_take(&survey, &remote, model, &error) && make_trials(&survey, arguments, &error);
    int status = done ? report_and_save(&survey, arguments) : print_failure(&error);
    survey_free(&survey);
    remote_board_close(&remote);
    rig_free(model);
    return status;
}

static const Option options[] = {
    {"save", "FILE", .help = "Write a board file with what the board answered"},
    {"ranges", .help = "Find defaults and ranges too, by changing settings"},
    {"modes", .help = "Find which settings are kept for each mode, with your help"},
    {"json", .help = "Print the differences as JSON"},
    {0},
};

const Subcommand probe_command = {
    .name = "probe",
    .usage = "--port PORT --board BOARD [--save FILE]",
    .summary = "Report where a real board's answers differ from the model's",
    .details = "By itself it sends only queries, so nothing on the board changes. --ranges and\n"
               "--modes change picture and menu settings, and put each one back. The exit status\n"
               "is 1 if the board differs from the model.\n",
    .example = "dvemu probe --port /dev/ttyUSB0 --board svx-4096\n"
               "dvemu probe --port /dev/ttyUSB0 --board hsp-1920 --ranges --save mine.json\n",
    .options = {remote_board_options, options},
    .run = run_probe,
};
