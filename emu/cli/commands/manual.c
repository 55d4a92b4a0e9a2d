/* dvemu manual and dvemu completion, made from the same tables as --help. */
#include <string.h>

#include "emu/cli/commands/commands.h"
#include "emu/cli/console.h"
#include "emu/cli/rig_options.h"

#define EACH_OPTION(option, subcommand)                                                            \
    for (int list = 0; list < MAX_OPTION_LISTS && (subcommand)->options[list]; list++)             \
        for (const Option *(option) = (subcommand)->options[list]; (option)->name; (option)++)

/* Hyphens and quotes are escaped so that what is copied from the page can be typed. */
static void print_roff(const char *text) {
    for (const char *at = text; *at; at++) {
        if (*at == '.' && (at == text || at[-1] == '\n'))
            print_out("\\&");
        const char *escape = *at == '\\'   ? "\\e"
                             : *at == '-'  ? "\\-"
                             : *at == '\'' ? "\\(aq"
                                           : NULL;
        print_out("%.*s", escape ? (int)strlen(escape) : 1, escape ? escape : at);
    }
}

static void print_paragraph(const char *request, const char *text) {
    print_out("%s\n", request);
    print_roff(text);
    print_out("%s", text[strlen(text) - 1] == '\n' ? "" : "\n");
}

static void print_option(const Option *option) {
    print_out(".TP\n\\fB");
    if (option->letter)
        print_out("\\-%c, ", option->letter);
    print_out("\\-\\-");
    print_roff(option->name);
    print_out("\\fP \\fI");
    print_roff(option->value ? option->value : "");
    print_paragraph("\\fP", option->help);
}

static void print_subcommand(const Subcommand *subcommand) {
    bool takes_rig = false;
    print_out(".SS dvemu %s ", subcommand->name);
    print_roff(subcommand->usage);
    print_out("\n");
    print_roff(subcommand->summary);
    print_out(".\n");
    if (subcommand->details)
        print_paragraph(".PP", subcommand->details);
    EACH_OPTION (option, subcommand) {
        if (subcommand->options[list] == rig_options)
            takes_rig = true;
        else
            print_option(option);
    }
    if (takes_rig)
        print_paragraph(".PP", "It also takes the rig options.");
    print_out(".PP\n.RS 4\n");
    print_paragraph(".EX", subcommand->example);
    print_out(".EE\n.RE\n");
}

static int run_manual(const Arguments *arguments) {
    static const char *const environment[][2] = {
        {"DVEMU_CPU", "c, avx2, avx512 or neon: caps the vector kernels. No pixel changes."},
        {"DVEMU_THREADS", "How many threads render. No pixel changes."},
        {"DVEMU_PORT", "Set for the COMMAND of dvemu serve: the board's serial device."},
    };
    (void)arguments;
    print_out(".TH DVEMU 1 \"\" \"dvemu " DVEMU_VERSION "\"\n.nh\n.ad l\n");
    print_paragraph(".SH NAME", "dvemu - emulate Digital View LCD controller boards");
    print_paragraph(".SH SYNOPSIS", "dvemu [COMMAND] [RIG] [OPTION...]");
    print_paragraph(
        ".SH DESCRIPTION",
        "dvemu emulates a controller board from its video inputs and serial port down\n"
        "to the panel cable. A RIG is a JSON file that names the board, the panel, the\n"
        "jumpers and the inputs. Without a command, dvemu opens the desktop app.\n"
        "It is independent of Digital View, and has not been compared with a real board.");
    print_out(".SH COMMANDS\n");
    for (int i = 0; subcommands[i]; i++)
        print_subcommand(subcommands[i]);
    print_paragraph(".SH RIG OPTIONS", "These override the RIG file.");
    for (const Option *option = rig_options; option->name; option++)
        print_option(option);
    print_paragraph(".SH EXIT STATUS",
                    "0 when all is well; 1 when a test fails, or check or advise\n"
                    "finds damage or an error; 2 for bad usage or a bad file.");
    print_out(".SH ENVIRONMENT\n");
    for (int i = 0; i < COUNT_OF(environment); i++)
        print_out(".TP\n.B %s\n%s\n", environment[i][0], environment[i][1]);
    print_paragraph(".SH FILES",
                    "Under the prefix that dvemu is installed in, share/doc/dvemu has the\n"
                    "full manual, and share/dvemu has example rigs and JSON Schemas.");
    return EXIT_FINE;
}

/* `options` has a word for each, which ends in = if it takes a value. Names come from the program
 * as they are typed, so they follow the catalogue. */
static const char completion_rest[] =
    "    esac\n"
    "    local choices=\n"
    "    case $previous in\n"
    "    --board) choices=$(_dvemu_names \"$1\" boards) ;;\n"
    "    --panel) choices=$(_dvemu_names \"$1\" panels) ;;\n"
    "    --tap) choices='input board panel glass' ;;\n"
    "    list) choices='boards panels modes patterns jumpers commands' ;;\n"
    "    *)\n"
    "        if [[ \" $options \" == *\" $previous= \"* ]]; then choices=\n"
    "        elif [[ $word == -* ]]; then choices=\"${options//=/} --help\"\n"
    "        elif ((COMP_CWORD == 1)); then choices=$commands\n"
    "        fi ;;\n"
    "    esac\n"
    "    mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- \"$word\")\n"
    "}\n"
    "_dvemu_names() {\n"
    "    \"$1\" list \"$2\" 2>/dev/null | sed -n '/^NAME /!s/^\\([[:alnum:]._-]*\\) .*/\\1/p'\n"
    "}\n"
    "complete -o default -F _dvemu dvemu\n";

static int run_completion(const Arguments *arguments) {
    (void)arguments;
    print_out("# Bash completion for dvemu, made by 'dvemu completion'.\n_dvemu() {\n"
              "    local word=$2 previous=$3 command=${COMP_WORDS[1]} options=\n"
              "    local commands='");
    for (int i = 0; subcommands[i]; i++)
        print_out("%s%s", i ? " " : "", subcommands[i]->name);
    print_out("'\n    [[ \" $commands \" == *\" $command \"* ]] || command=run\n"
              "    case $command in\n");
    for (int i = 0; subcommands[i]; i++) {
        print_out("    %s) options='", subcommands[i]->name);
        EACH_OPTION (option, subcommands[i])
            print_out(" --%s%s", option->name, option->value ? "=" : "");
        print_out("' ;;\n");
    }
    print_out("%s", completion_rest);
    return EXIT_FINE;
}

const Subcommand manual_command = {
    .name = "manual",
    .usage = "",
    .summary = "Print the man page, as roff",
    .example = "dvemu manual | man -l -\n",
    .run = run_manual,
};

const Subcommand completion_command = {
    .name = "completion",
    .usage = "",
    .summary = "Print the script that completes dvemu's commands in bash",
    .example = "source <(dvemu completion)\n",
    .run = run_completion,
};
