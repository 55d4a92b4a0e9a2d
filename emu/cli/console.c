#include "emu/cli/console.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"
#include "emu/cli/arguments.h"

static bool is_control(uint32_t character) {
    return (character < ' ' && character != '\t' && character != '\n') ||
           (character >= 0x7F && character < 0xA0);
}

/* In JSON, a raw control character can only be inside a string, so a \u escape keeps its value. */
static void write_safely(FILE *stream, const char *text, bool json) {
    while (*text) {
        const char *start = text;
        uint32_t character = utf8_next(&text);
        bool stray = character == UTF8_INVALID && text - start < 3;
        if (!stray && !is_control(character))
            fwrite(start, 1, (size_t)(text - start), stream);
        else if (json)
            fprintf(stream, "\\u%04x", character);
        else
            fprintf(stream, "\\x%02X", stray ? (unsigned char)*start : character);
    }
}

/* The same output with blanks for the format's own line feeds, which leaves the arguments'. */
static char *format_flat(const char *format, va_list arguments) {
    char *flat = memory_copy_text(format), *text;
    for (char *feed = flat; (feed = strchr(feed, '\n'));)
        *feed = ' ';
    int length = vasprintf(&text, flat, arguments);
    memory_free(flat);
    return length < 0 ? NULL : text;
}

static void write_lines(FILE *stream, char *text, const char *flat, bool may_be_lines) {
    bool whole_lines = may_be_lines && *flat && flat[strlen(flat) - 1] == '\n';
    char *line = text;
    for (char *feed; (feed = strchr(line, '\n')); line = feed + 1) {
        bool meant = whole_lines || flat[feed - text] != '\n' || (may_be_lines && feed == text);
        *feed = '\0';
        write_safely(stream, line, false);
        fputs(meant ? "\n" : "\\x0A", stream);
    }
    write_safely(stream, line, false);
}

static void print_to(FILE *stream, const char *format, va_list arguments, const char *ending) {
    va_list again;
    va_copy(again, arguments);
    char *text, *flat = format_flat(format, again);
    va_end(again);
    if (flat && vasprintf(&text, format, arguments) >= 0) {
        flockfile(stream);
        write_lines(stream, text, flat, !*ending);
        fputs(ending, stream);
        funlockfile(stream);
        free(text);
    }
    free(flat);
}

void print_out(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_to(stdout, format, arguments, "");
    va_end(arguments);
}

void print_json(cJSON *tree) {
    char *text = json_print(tree);
    if (text)
        write_safely(stdout, text, true);
    putchar('\n');
    free(text);
    json_delete(tree);
}

void print_message(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_to(stderr, format, arguments, "\n");
    va_end(arguments);
}

int print_failure(const Error *error) {
    print_message("dvemu: %s", error->message);
    return EXIT_BAD_INPUT;
}

/* Any other line feed is part of a name. */
static size_t failure_line_length(const char *message) {
    static const char *const labels[] = {
        "\n  expected: ", "\n  actual: ", "\n  difference: ", "\n  hint: "};
    size_t length = strlen(message);
    for (int i = 0; i < COUNT_OF(labels); i++) {
        const char *found = strstr(message, labels[i]);
        length = found && (size_t)(found - message) < length ? (size_t)(found - message) : length;
    }
    return length;
}

void print_step_failure(bool as_result, const char *margin, const char *message) {
    while (*message) {
        int length = (int)failure_line_length(message);
        if (as_result)
            print_out("%s%.*s\n", margin, length, message);
        else
            print_message("%s%.*s", margin, length, message);
        message += length + (message[length] == '\n');
    }
}
