#include "io/panel/import.h"

#include <string.h>

#include "emu/cli/arguments.h"
#include "emu/cli/commands/import_report.h"
#include "emu/cli/console.h"
#include "io/base/guessed_names.h"
#include "io/host/file.h"
#include "io/media/disk.h"
#include "io/panel/catalogue.h"
#include "io/panel/file.h"

static bool add_operand(PanelReading *reading, const char *name, Error *error) {
    PanelSpec listed;
    if (strcmp(name, "-") == 0)
        name = "/dev/stdin";
    Error warning;
    if (find_guessed_name(&disk_loader, name, &warning))
        print_message("warning: %s", warning.message);
    if (file_exists(name))
        return panel_import_file(reading, &disk_loader, name, error);
    if (!panel_catalogue_find(name, &listed, error))
        return panel_name_is_a_path(name) && panel_import_file(reading, &disk_loader, name, error);
    panel_import_spec(reading, "catalogue", &listed);
    return true;
}

/* A panel file among the inputs is merged into its successor. Any other would be lost. */
static bool check_output(const Arguments *arguments, const char *path, Error *error) {
    for (int i = 0; i < arguments->operand_count && !path_ends_in(path, ".json"); i++) {
        if (strcmp(path_real(path).text, path_real(arguments->operands[i]).text) == 0)
            return error_set(
                error, "%s is one of the files to read; give -o another name, such as panel.json",
                path);
    }
    return true;
}

static int run_import(const Arguments *arguments) {
    Error error;
    PanelReading reading = {0};
    const char *path = option_value(arguments, "output");
    bool ok =
        arguments->operand_count > 0 ||
        error_set(&error, "import needs a file to read, such as a datasheet: dvemu import FILE...");
    ok = ok && (!path || check_output(arguments, path, &error));
    for (int i = 0; ok && i < arguments->operand_count; i++)
        ok = add_operand(&reading, arguments->operands[i], &error);
    ok = ok && (!path || json_save(panel_to_json(&reading.panel), &disk_loader, path, &error));
    if (ok && option_value(arguments, "json")) {
        print_json(panel_to_json(&reading.panel));
        print_import_warnings(&reading);
    } else if (ok) {
        print_import_report(&reading, path);
    }
    panel_reading_free(&reading);
    return ok ? EXIT_FINE : print_failure(&error);
}

static const Option options[] = {
    {"output", "PANEL.json", "Write the panel file", 'o'},
    {"json", .help = "Print the panel file, and not the lines that it came from"},
    {0},
};

const Subcommand import_command = {
    .name = "import",
    .usage = "FILE... [-o PANEL.json] [--json]",
    .summary = "Read a panel's figures from its datasheet and other files",
    .details =
        "It reads datasheets (PDF or text), shop pages, pin tables, device trees, EDIDs, .reg\n"
        "exports, xrandr --verbose, edid-decode, xorg.conf, modelines, a Raspberry Pi's "
        "config.txt\n"
        "and panel files. FILE may also be a catalogue name, or - for standard input.\n"
        "Each figure is shown with its line. Where two disagree, neither is taken.\n",
    .example = "printf 'Resolution: 1024x768\\nSupply voltage: 3.3 V\\n' > sheet.txt\n"
               "dvemu import sheet.txt -o panel.json\n",
    .options = {options},
    .max_operands = ANY_NUMBER,
    .run = run_import,
};
