#include <string.h>

#include "emu/cli/console.h"
#include "emu/cli/print_diagnosis.h"
#include "emu/cli/rig_options.h"
#include "emu/diagnosis/check.h"
#include "emu/diagnosis/harness/report.h"
#include "io/host/file.h"

typedef enum { AS_CSV, AS_SVG, AS_YML, AS_YAML } Format;

static const char *const suffixes[] = {".csv", ".svg", ".yml", ".yaml", NULL};

static void print_table(const Harness *harness, const Setup *setup) {
    static const char row[] = "%-18s %-14s %-25s %-8s %-17s %-13s %s";
    char line[400];
    print_out("%s\n\n", harness_title(setup).text);
    for (int i = NONE; i < harness->count; i++) {
        const Wire *wire = &harness->of[max_int(i, 0)];
        if (i == NONE)
            TEXT_FORMAT(line, row, "PANEL PIN", "NAME", "FUNCTION", "BOARD", "NAME", "COLOUR", "");
        else
            TEXT_FORMAT(line, row, wire->key, wire->name, pin_function_words(wire->function).text,
                        board_pin_place(wire->actual).text, wire->actual ? wire->actual->name : "",
                        wire_colour_name(wire).text, wire_remark(wire).text);
        int length = (int)strlen(line);
        while (line[length - 1] == ' ')
            length--;
        print_out("%.*s\n", length, line);
    }
    print_out("\nTwist the two wires of each pair together.\n");
    const Connector *used[MAX_HARNESS_CONNECTORS];
    for (int c = 0, count = harness_connectors(harness, used); c < count; c++)
        if (used[c]->mate)
            print_out("%s takes the plug %s.\n", used[c]->name, used[c]->mate);
    if (*setup->datasheet.connector)
        print_out("The panel's connector is %s.\n", setup->datasheet.connector);
    print_out("\n");
}

static bool save(const char *path, const Harness *harness, const Findings *findings, Error *error) {
    int format = name_find(suffixes, strrchr(path, '.') ? strrchr(path, '.') : "");
    if (format == NONE)
        return error_set(error, "%s: the name must end in .csv, .svg or .yml", path);
    Sentence verdict;
    TEXT_FORMAT(verdict.text, "%s: %s", verdict_names[verdict_of(findings)],
                verdict_sentence(findings, false).text);
    Bytes file = {0};
    if (format == AS_CSV)
        harness_write_csv(&file, harness);
    else if (format == AS_SVG)
        harness_write_svg(&file, harness, &findings->setup, verdict.text);
    else
        harness_write_wireviz(&file, harness, &findings->setup, verdict.text);
    bool saved = file_replace(path, file.data, file.length, error);
    bytes_free(&file);
    return saved;
}

static int run_harness(const Arguments *arguments) {
    Error error;
    Rig *rig = rig_settled_from_arguments(arguments, &error);
    if (!rig)
        return print_failure(&error);
    Findings findings = check_rig(rig);
    check_for_cable_making(&findings);
    Harness harness = harness_of(&findings.setup);
    const char *path = option_value(arguments, "output");
    int status = exit_status_for(verdict_of(&findings), arguments);
    if (path && !save(path, &harness, &findings, &error)) {
        status = print_failure(&error);
    } else if (option_value(arguments, "json")) {
        cJSON *report = verdict_report(&findings);
        json_add(report, "harness", harness_to_json(&harness, true));
        json_add(report, "wires", harness_wires_to_json(&harness));
        print_json(report);
    } else {
        if (!path)
            print_table(&harness, &findings.setup);
        print_findings(&findings);
        print_verdict(&findings);
    }
    findings_free(&findings);
    rig_free(rig);
    return status;
}

static const Option options[] = {
    {"json", .help = "Print the wires and the findings as JSON"},
    {"output", "FILE", "Write a .csv table, an .svg drawing or WireViz .yml", 'o'},
    STRICT_OPTION,
    {0},
};

const Subcommand harness_command = {
    .name = "harness",
    .usage = "[RIG] [--json] [-o FILE]",
    .summary = "Give the cable between board and panel, wire by wire",
    .details =
        "The panel's end comes from its file's \"pinout\". Without one, the wires go by their\n"
        "functions and the verdict is unchecked. The exit status is that of check.\n",
    .example = "dvemu harness --panel generic-1024x768 -o cable.svg\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run_harness,
};
