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
    int status = exit_status_for(verdict_of(&findings), arguments);
    if (option_value(arguments, "json")) {
        print_json(verdict_report(&findings));
    } else {
        print_findings(&findings);
        print_verdict(&findings);
    }
    findings_free(&findings);
    rig_free(rig);
    return status;
}

static const Option options[] = {
    {"json", .help = "Print the findings as JSON"}, STRICT_OPTION, {0}};

const Subcommand check_command = {
    .name = "check",
    .usage = "[RIG] [--json] [--strict]",
    .summary = "Say what is wrong with a set-up, and the fix",
    .details = "A finding is damage, an error, a warning or a note. The last line is the verdict:\n"
               "faulty (damage or an error; exit status 1), unchecked (a figure that matters is\n"
               "unknown or assumed; 1 only with --strict) or ok.\n",
    .example = "dvemu check --panel generic-1024x768 --jumper JA3=5V\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run_check,
};
