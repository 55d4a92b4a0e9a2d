#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "core/base/names.h"
#include "emu/cli/commands/commands.h"
#include "emu/cli/console.h"
#include "io/host/file.h"
#include "io/host/processors.h"

static bool asks_for_help(char **words) {
    for (; *words && strcmp(*words, "--") != 0; words++) {
        if (strcmp(*words, "--help") == 0 || strcmp(*words, "-h") == 0)
            return true;
    }
    return false;
}

static const Subcommand *find_subcommand(const char *name, Error *error) {
    NameHint hint = {.given = name};
    for (int i = 0; subcommands[i]; i++) {
        if (name_equal(subcommands[i]->name, name))
            return subcommands[i];
        name_hint_add(&hint, subcommands[i]->name);
    }
    name_hint_fail(&hint, "command", error);
    return NULL;
}

static int run_subcommand(const Subcommand *subcommand, char **words) {
    if (asks_for_help(words)) {
        print_help(subcommand);
        return EXIT_FINE;
    }
    Error error;
    Arguments arguments;
    bool parsed = arguments_parse(subcommand, words, &arguments, &error) &&
                  processors_check_environment(&error);
    int status = parsed ? subcommand->run(&arguments) : print_failure(&error);
    arguments_free(&arguments);
    return status;
}

static int dispatch(char **words) {
    Error error;
    const char *first = words[0] ? words[0] : "-";
    bool help = name_find((const char *const[]){"help", "--help", "-h", NULL}, first) != NONE;
    if (strcmp(first, "--version") == 0) {
        print_out("dvemu " DVEMU_VERSION "\n");
        return EXIT_FINE;
    }
    if (help && !words[1]) {
        print_overview();
        return EXIT_FINE;
    }
    /* An option or a rig file in the first place belongs to `run`. */
    bool named = help || (first[0] != '-' && !strpbrk(first, "./\\") &&
                          (find_subcommand(first, &error) || !file_is_plain(first)));
    const Subcommand *subcommand = find_subcommand(named ? words[help] : "run", &error);
    if (!subcommand)
        return print_failure(&error);
    /* The bare name asks for the app and nothing else, so a board out of sight is no answer. */
    if (!words[0])
        return run_subcommand(subcommand, (char *[]){"--window", NULL});
    return run_subcommand(subcommand, help ? (char *[]){"--help", NULL} : words + named);
}

int main(int argc, char **argv) {
    /* A reader that goes away must not stop the program before it has saved and cleaned up. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    int status = dispatch(argv + (argc > 0));
    if ((fflush(stdout) != 0 || ferror(stdout)) && errno != EPIPE) {
        print_message("dvemu: cannot write the output: %s", strerror(errno));
        return EXIT_BAD_INPUT;
    }
    return status;
}
