#include "emu/diagnosis/check.h"
#include "emu/cli/console.h"
#include "emu/cli/print_diagnosis.h"
#include "emu/cli/rig_options.h"

static int run_check(const Arguments *arguments) {
    Error error;
    Rig *rig = rig_settled_from_arguments(arguments, &error);
    if (!rig)
        return print_failure(&error);
    Findings findings = check_rig(rig);
    bool passes = findings_pass(&findings);
    if (option_value(arguments, "json")) {
        print_json(findings_report(&findings));
    } else {
        print_findings(&findings);
        if (passes)
            print_out("ok: no errors with %s on the %s.\n", rig->config.panel.name,
                      rig->config.spec->title);
    }
    findings_free(&findings);
    rig_free(rig);
    return passes ? EXIT_FINE : EXIT_FAILED;
}

static const Option options[] = {{"json", .help = "Print the findings as JSON"}, {0}};

const Subcommand check_command = {
    .name = "check",
    .usage = "[RIG] [--json]",
    .summary = "Say what is wrong with a set-up, and the fix",
    .details = "A finding is damage, an error, a warning or a note. The first two give exit "
               "status 1.\n",
    .example = "dvemu check --panel generic-1024x768 --jumper JA3=5V\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run_check,
};
