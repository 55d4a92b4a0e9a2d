#include "emu/cli/console.h"
#include "emu/cli/print_diagnosis.h"
#include "emu/cli/rig_options.h"
#include "emu/sheet/bench_sheet.h"
#include "io/host/file.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"

static int run_sheet(const Arguments *arguments) {
    Error error;
    const char *path = option_needed(arguments, "output", &error);
    if (path && path_ends_in(path, ".pdf")) {
        error_set(&error, "%s: the sheet is HTML. Name it SHEET.html, and print that to a PDF",
                  path);
        return print_failure(&error);
    }
    Rig *rig = path ? rig_settled_from_arguments(arguments, &error) : NULL;
    if (!rig)
        return print_failure(&error);
    Display *display = display_new(processors_best_level(), thread_pool_new(processors_usable()));
    Bytes html = {0};
    Verdict verdict;
    bool ok = bench_sheet_write(&html, rig, display, &verdict, &error) &&
              file_replace(path, html.data, html.length, &error);
    bytes_free(&html);
    display_free(display);
    rig_free(rig);
    if (!ok)
        return print_failure(&error);
    if (verdict != VERDICT_OK)
        print_message("%s: the top of the sheet says why.", verdict_names[verdict]);
    return option_value(arguments, "strict") ? exit_status_for(verdict, arguments) : EXIT_FINE;
}

static const Option options[] = {
    {"output", "SHEET.html", "The page to write", 'o'}, STRICT_OPTION, {0}};

const Subcommand sheet_command = {
    .name = "sheet",
    .usage = "[RIG] -o SHEET.html [--strict]",
    .summary = "Write a sheet to print and take to the bench",
    .details =
        "One page of HTML with the verdict, parts, jumpers, cable, meter readings, settings\n"
        "and a test card with its key. A faulty rig says so, and is drawn corrected.\n",
    .example = "dvemu sheet --board hsp-1920 --panel generic-1024x768-pwm -o sheet.html\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run_sheet,
};
