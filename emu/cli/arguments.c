#include "emu/cli/arguments.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/names.h"

/* `word` is "--name", "--name=value", "-n" or "-nvalue". `attached` gets that value, or NULL. */
static const Option *find_option(const Subcommand *subcommand, const char *word,
                                 const char **attached, Error *error) {
    bool is_long = word[1] == '-';
    size_t length = is_long ? strcspn(word + 2, "=") : 1;
    const char *name = word + 1 + is_long;
    *attached = name[length] ? name + length + is_long : NULL;
    char given[64];
    TEXT_FORMAT(given, "%.*s", (int)length, name);
    NameHint hint = {.given = is_long ? given : name};
    const Option *lettered = NULL;
    for (int list = 0; list < MAX_OPTION_LISTS; list++) {
        for (const Option *option = subcommand->options[list]; option && option->name; option++) {
            if (is_long && name_equal(option->name, given))
                return option;
            if (!is_long && option->letter == *name && (option->value || !*attached))
                lettered = option;
            name_hint_add(&hint, option->name);
        }
    }
    if (lettered)
        return lettered;
    if (hint.nearest && hint.nearest_distance <= 2 && strlen(hint.given) > 2)
        error_set(error, "%s has no option '%.60s'; did you mean '--%s'?", subcommand->name, word,
                  hint.nearest);
    else
        error_set(error, "%s has no option '%.60s'; 'dvemu %s --help' lists them", subcommand->name,
                  word, subcommand->name);
    return NULL;
}

bool arguments_parse(const Subcommand *subcommand, char **words, Arguments *arguments,
                     Error *error) {
    int count = 0;
    while (words[count])
        count++;
    *arguments =
        (Arguments){.given = NEW_ARRAY(Given, count + 1), .operands = NEW_ARRAY(char *, count + 1)};
    bool options_over = false;
    for (char **word = words; *word; word++) {
        if (!options_over && strcmp(*word, "--") == 0) {
            options_over = true;
            if (!subcommand->takes_command)
                continue;
            arguments->command = word + 1;
            return word[1] || error_set(error, "a command must follow '--'");
        }
        if (options_over || **word != '-' || !(*word)[1]) {
            if (arguments->operand_count == subcommand->max_operands)
                return error_set(error, "'%.200s' is one argument too many; usage: dvemu %s %s",
                                 *word, subcommand->name, subcommand->usage);
            arguments->operands[arguments->operand_count++] = *word;
            continue;
        }
        const char *value;
        const Option *option = find_option(subcommand, *word, &value, error);
        if (!option)
            return false;
        if (!option->value && value)
            return error_set(error, "--%s takes no value", option->name);
        if (option->value && !value && !(value = *++word))
            return error_set(error, "--%s needs a value: %s", option->name, option->value);
        arguments->given[arguments->given_count++] = (Given){option, value ? value : ""};
    }
    return true;
}

void arguments_free(Arguments *arguments) {
    free(arguments->given);
    free(arguments->operands);
    *arguments = (Arguments){0};
}

const char *option_next(const Arguments *arguments, const char *name, int *cursor) {
    while (*cursor < arguments->given_count) {
        const Given *given = &arguments->given[(*cursor)++];
        if (strcmp(given->option->name, name) == 0)
            return given->value;
    }
    return NULL;
}

const char *option_value(const Arguments *arguments, const char *name) {
    const char *last = NULL;
    int cursor = 0;
    for (const char *value; (value = option_next(arguments, name, &cursor));)
        last = value;
    return last;
}

bool option_int(const Arguments *arguments, const char *name, int min, int max, int *value,
                Error *error) {
    const char *text = option_value(arguments, name);
    if (!text)
        return true;
    char *end;
    long number = strtol(text, &end, 10);
    if (end == text || *end || number < min || number > max)
        return error_set(error, "--%s: '%.40s' is not a whole number from %d to %d", name, text,
                         min, max);
    *value = (int)number;
    return true;
}

bool option_enum(const Arguments *arguments, const char *name, const char *const *names, int *value,
                 Error *error) {
    const char *text = option_value(arguments, name);
    return !text || name_parse(names, text, name, value, error) ||
           error_prefix(error, "--%s", name);
}

const char *option_needed(const Arguments *arguments, const char *name, Error *error) {
    const char *value = option_value(arguments, name);
    if (value && *value)
        return value;
    error_set(error, strcmp(name, "output") == 0 ? "-o FILE is missing" : "--%s is missing", name);
    return NULL;
}

const char *first_operand(const Arguments *arguments) {
    return arguments->operand_count ? arguments->operands[0] : NULL;
}
