#include "emu/cli/commands/commands.h"

#include <string.h>

#include "core/base/text.h"
#include "emu/cli/console.h"
#include "emu/cli/rig_options.h"

extern const Subcommand run_command, serve_command, render_command, check_command, advise_command,
    harness_command, import_command, sheet_command, gallery_command, trace_command, edid_command,
    test_command, send_command, ctl_command, probe_command, list_command, show_command,
    bench_command, manual_command, completion_command;

const Subcommand *const subcommands[] = {
    &run_command,    &serve_command,      &render_command,
    &check_command,  &advise_command,     &harness_command,
    &import_command, &sheet_command,      &gallery_command,
    &trace_command,  &edid_command,       &test_command,
    &send_command,   &ctl_command,        &probe_command,
    &list_command,   &show_command,       &bench_command,
    &manual_command, &completion_command, NULL,
};

void print_overview(void) {
    print_out("dvemu emulates Digital View LCD controller boards, down to the panel cable.\n\n"
              "Usage: dvemu [COMMAND] [OPTION...]\n\nCommands:\n");
    for (int i = 0; subcommands[i]; i++)
        print_out("  %-10s %s\n", subcommands[i]->name, subcommands[i]->summary);
    print_out("\nWithout a command it opens the desktop app. 'dvemu COMMAND --help' tells more.\n\n"
              "Example:\n  dvemu advise --board hsp-1920 --panel generic-1024x768\n");
}

static void print_options(const Option *options, bool first) {
    enum { COLUMN = 28 };
    if (first || options == rig_options)
        print_out("\n%s:\n",
                  options == rig_options ? "Rig options, which override the RIG file" : "Options");
    for (const Option *option = options; option->name; option++) {
        char spelling[96];
        Text text = TEXT_IN(spelling);
        if (option->letter)
            text_add(&text, "-%c, ", option->letter);
        text_add(&text, "--%s %s", option->name, option->value ? option->value : "");
        print_out("  %-*s %s\n", COLUMN, spelling, option->help);
    }
}

void print_help(const Subcommand *subcommand) {
    print_out("Usage: dvemu %s %s\n\n%s.\n%s", subcommand->name, subcommand->usage,
              subcommand->summary, subcommand->details ? subcommand->details : "");
    for (int i = 0; i < MAX_OPTION_LISTS && subcommand->options[i]; i++)
        print_options(subcommand->options[i], i == 0 || subcommand->options[i - 1] == rig_options);
    print_out("\nExample:\n");
    for (const char *line = subcommand->example; *line;) {
        int length = (int)strcspn(line, "\n");
        print_out("  %.*s\n", length, line);
        line += length + (line[length] != '\0');
    }
}
