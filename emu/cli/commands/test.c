#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emu/cli/arguments.h"
#include "emu/cli/console.h"
#include "emu/runner/reports.h"
#include "io/host/processors.h"
#include "io/json/read.h"
#include "io/media/disk.h"

typedef struct {
    const Arguments *arguments;
    const char *out;
    bool keeps_evidence; /* For the HTML report. */
    bool on_terminal;
    int count, done, failures, skipped;
    bool cannot_write;
} Session;

static void note_write_failure(Session *session, const Error *error) {
    session->cannot_write = true;
    print_failure(error);
}

/* Straight to the terminal, because print_out() would escape the controls. */
static void show_progress(const Session *session, bool visible) {
    enum { BAR = 30 };
    if (!session->on_terminal)
        return;
    fputs("\r\033[K", stdout);
    int filled = session->done * BAR / max_int(session->count, 1);
    if (visible)
        printf("[%.*s%*s] %d/%d, %d failed", filled, "##############################", BAR - filled,
               "", session->done, session->count, session->failures);
    fflush(stdout);
}

static void print_indented(const char *label, const char *text, size_t length) {
    for (const char *end = text + length; text < end;) {
        const char *stop = memchr(text, '\n', (size_t)(end - text));
        print_out("     %s%.*s\n", label, (int)((stop ? stop : end) - text), text);
        text = stop ? stop + 1 : end;
    }
}

static void print_failure_details(const Session *session, const Result *result) {
    print_step_failure(true, "     ", result->failure.message);
    if (result->failed_step)
        print_out("     step: %.300s\n", result->failed_step);
    for (int i = 0; session->out && i < EVIDENCE_PICTURES; i++) {
        if (result->goldens.evidence[i].length)
            print_out("     %s: %s\n", evidence_names[i],
                      evidence_path(session->out, result->scenario, (EvidencePicture)i).text);
    }
}

static void report(void *context, Result *result) {
    Session *session = context;
    const Scenario *scenario = result->scenario;
    const PathList *written = &result->goldens.written;
    show_progress(session, false);
    if (!session->on_terminal || !result->passed || written->count || result->warnings.length ||
        result->steps_skipped)
        print_out("%s %s%s%s\n",
                  result->skipped  ? "skip"
                  : result->passed ? "ok  "
                                   : "FAIL",
                  scenario->id, *scenario->name ? ": " : "", scenario->name);
    if (result->warnings.length)
        print_indented("warning: ", (const char *)result->warnings.data, result->warnings.length);
    if (result->skips.length) {
        print_out("     %d step%s skipped, which a real board cannot run:\n", result->steps_skipped,
                  result->steps_skipped == 1 ? "" : "s");
        print_indented("  ", (const char *)result->skips.data, result->skips.length);
    }
    for (int i = 0; i < written->count; i++)
        print_out("     updated %s\n", written->paths[i]);
    if (!result->passed)
        print_failure_details(session, result);
    if ((!result->passed || written->count) && result->doubts.length)
        print_indented("", (const char *)result->doubts.data, result->doubts.length);
    Error error;
    if (session->out && !report_evidence(session->out, result, &error))
        note_write_failure(session, &error);
    session->done++;
    session->failures += !result->passed;
    session->skipped += result->skipped;
    fflush(stdout);
    show_progress(session, true);
}

/* Gives the number of golden images that are unused and still there. */
static int report_unused(Session *session, const Collection *collection) {
    bool prunes = option_value(session->arguments, "prune");
    if (collection->incomplete) {
        if (prunes)
            print_message("dvemu: nothing is pruned while a scenario cannot be read");
        return 0;
    }
    int left = 0;
    for (int i = 0; i < collection->pictures.count; i++) {
        const char *path = collection->pictures.paths[i];
        Error error;
        if (path_list_has(&collection->mentioned, path_real(path).text))
            continue;
        if (!golden_is_ours(path)) {
            print_out("unused %s: --update did not write it, so --prune keeps it\n", path);
        } else if (!prunes) {
            print_out("unused %s: --prune removes it\n", path);
            left++;
        } else if (unlink(path) == 0) {
            print_out("pruned %s\n", path);
        } else {
            error_set(&error, "%s: %s", path, strerror(errno));
            note_write_failure(session, &error);
        }
    }
    return left;
}

static bool read_shard(const Arguments *arguments, int *shard, int *shards, Error *error) {
    const char *text = option_value(arguments, "shard");
    if (!text)
        return true;
    char *end;
    long first = strtol(text, &end, 10), second = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || first < 1 || first > second || second > ANY_NUMBER)
        return error_set(error, "--shard takes I/N with I from 1 to N, such as 2/4, not '%s'",
                         text);
    *shard = (int)first;
    *shards = (int)second;
    return true;
}

static bool is_wanted(const Arguments *arguments, const Scenario *scenario) {
    int cursor = 0;
    for (const char *pattern; (pattern = option_next(arguments, "filter", &cursor));) {
        if (scenario_matches(scenario, pattern))
            return true;
    }
    return !option_value(arguments, "filter");
}

/* `results` has room for the whole collection. */
static bool choose(const Arguments *arguments, const Collection *collection, Result *results,
                   int *count, Error *error) {
    int shard = 1, shards = 1, wanted = 0;
    if (!read_shard(arguments, &shard, &shards, error))
        return false;
    for (int i = 0; i < collection->count; i++) {
        if (is_wanted(arguments, &collection->scenarios[i]) && wanted++ % shards == shard - 1)
            results[(*count)++].scenario = &collection->scenarios[i];
    }
    if (collection->count == 0)
        return error_set(error, "no scenario was found; a scenario is a .json file with \"steps\"");
    return wanted > 0 || error_set(error, "no scenario matches --filter, of the %d that were found",
                                   collection->count);
}

static void write_reports(Session *session, const Result *results) {
    const char *junit = option_value(session->arguments, "junit");
    const char *html = option_value(session->arguments, "html");
    Path in_out = path_join(session->out ? session->out : ".", "report.html");
    Error error;
    if (junit && !report_junit(junit, results, session->count, &error))
        note_write_failure(session, &error);
    if (!session->keeps_evidence)
        return;
    if (!report_html(html ? html : in_out.text, results, session->count, &error))
        note_write_failure(session, &error);
    else if (session->failures)
        print_out("report: %s\n", html ? html : in_out.text);
}

static bool check_against(const RunPlan *plan, Error *error) {
    if (plan->update)
        return error_set(error,
                         "--update cannot go with --against: a real board gives no pictures");
    bool is_address = strchr(plan->against, ':') && !strchr(plan->against, '/');
    return is_address || file_exists(plan->against) ||
           error_set(error, "--against: %s: there is no such port", plan->against);
}

/* As when the option's own value is forgotten: --junit first.json second.json */
static bool check_report_name(const Arguments *arguments, const char *option, Error *error) {
    const char *path = option_value(arguments, option);
    Json json = {0};
    bool is_scenario = path && file_is_plain(path) && json_load(&json, &disk_loader, path, error) &&
                       json_get(json.root, "steps");
    json_free(&json);
    return !is_scenario ||
           error_set(error, "--%s: %s is a scenario, so it is not written over", option, path);
}

static int run_chosen(Session *session, const Collection *collection, Result *results) {
    const Arguments *arguments = session->arguments;
    RunPlan plan = {
        .jobs = processors_usable(),
        .update = option_value(arguments, "update"),
        .wants_evidence = session->keeps_evidence,
        .against = option_value(arguments, "against"),
        .report = report,
        .context = session,
    };
    Error error;
    if ((plan.against && !check_against(&plan, &error)) ||
        !check_report_name(arguments, "junit", &error) ||
        !check_report_name(arguments, "html", &error) ||
        !option_int(arguments, "jobs", 1, MAX_JOBS, &plan.jobs, &error) ||
        (session->out && !folder_make(session->out, &error)))
        return print_failure(&error);
    show_progress(session, true);
    run_scenarios(&plan, results, session->count);
    show_progress(session, false);
    bool untidy = report_unused(session, collection) > 0 && option_value(arguments, "strict");
    write_reports(session, results);
    if (untidy)
        print_message("dvemu: --strict does not allow unused golden images");
    if (session->skipped)
        print_out("%d skipped, with no serial step\n", session->skipped);
    print_out("%d passed, %d failed\n", session->count - session->failures - session->skipped,
              session->failures);
    if (session->failures || untidy)
        return EXIT_FAILED;
    return session->cannot_write ? EXIT_BAD_INPUT : EXIT_FINE;
}

static int run_test(const Arguments *arguments) {
    const char *terminal = getenv("TERM");
    Session session = {
        .arguments = arguments,
        .out = option_value(arguments, "out"),
        .keeps_evidence = option_value(arguments, "out") || option_value(arguments, "html"),
        .on_terminal = isatty(STDOUT_FILENO) && terminal && strcmp(terminal, "dumb") != 0,
    };
    Collection collection = {0};
    Error error;
    bool ok =
        arguments->operand_count > 0
            ? collection_gather(&collection, arguments->operands, arguments->operand_count,
                                session.out, &error)
            : error_set(&error, "name the scenario files or folders to run: dvemu test PATH...");
    for (int i = 0; i < collection.misnamed.count; i++)
        print_message("warning: %s has steps, but is not run, as its name does not end in .json",
                      collection.misnamed.paths[i]);
    Result *results = NEW_ARRAY(Result, collection.count + 1);
    int status = EXIT_FINE;
    if (!ok || !choose(arguments, &collection, results, &session.count, &error)) {
        status = print_failure(&error);
    } else if (option_value(arguments, "list")) {
        for (int i = 0; i < session.count; i++)
            print_out("%s\n", results[i].scenario->id);
    } else {
        status = run_chosen(&session, &collection, results);
    }
    for (int i = 0; i < session.count; i++)
        result_free(&results[i]);
    free(results);
    collection_free(&collection);
    return status;
}

static const Option test_options[] = {
    {"update", NULL, "Write the golden images that are missing or have changed", 'u'},
    {"filter", "TEXT", "Run only scenarios with this in their path, name or variant; may repeat",
     0},
    {"list", NULL, "Print the scenarios and run none", 0},
    {"out", "DIR", "Write each failure's pictures, and report.html, here", 0},
    {"html", "FILE", "Write the HTML report here", 0},
    {"junit", "FILE", "Write a JUnit XML report", 0},
    {"jobs", "N", "Run this many at once (default: one for each processor)", 'j'},
    {"shard", "I/N", "Run only part I of N; I counts from 1", 0},
    {"against", "PORT", "Run the serial steps on a real board, and skip the others", 0},
    {"prune", NULL, "Remove the golden images that no scenario names", 0},
    {"strict", NULL, "Fail if there are any such images", 0},
    {0},
};

const Subcommand test_command = {
    .name = "test",
    .usage = "PATH... [--update]",
    .summary = "Run scenarios and compare their golden images",
    .details =
        "A scenario is a rig file with \"steps\". Folders are searched for them. Pictures must\n"
        "match exactly unless a step gives a tolerance. The exit status is 1 if a scenario\n"
        "fails, and 2 if none is found.\n",
    .example = "dvemu test scenarios --out failures --junit results.xml\n"
               "dvemu test scenarios --filter vga --update\n",
    .options = {test_options},
    .max_operands = ANY_NUMBER,
    .run = run_test,
};
