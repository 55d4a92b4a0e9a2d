#include "io/base/guessed_names.h"

#include <string.h>

#include "io/base/encoding.h"

enum { MOST_BYTES = 16 << 20, MOST_SHOWN = 80 };

static const char *past_comment(const char *at) {
    const char *end = strstr(at + 2, at[1] == '/' ? "\n" : "*/");
    return end ? end : at + strlen(at);
}

/* The closing quote, or the end of the line if there is none. */
static const char *end_of_quote(const char *at) {
    for (at++; *at && *at != '"' && *at != '\n'; at++)
        at += *at == '\\' && at[1];
    return at;
}

static bool is_ascii(const char *from, const char *to) {
    while (from < to && (unsigned char)*from < 0x80)
        from++;
    return from == to;
}

/* The opening quote of the first name that is not plain ASCII, or NULL. */
static const char *first_foreign_name(const char *at) {
    static const char comment_key[] = "\"comment\"";
    for (bool is_comment = false; *at;) {
        if (at[0] == '/' && (at[1] == '/' || at[1] == '*')) {
            at = past_comment(at);
        } else if (*at == '"') {
            const char *end = end_of_quote(at);
            if (!is_comment && !is_ascii(at, end))
                return at;
            is_comment = strncmp(at, comment_key, strlen(comment_key)) == 0;
            at = end + (*end != '\0');
        } else {
            at++;
        }
    }
    return NULL;
}

bool find_guessed_name(const Loader *loader, const char *path, Error *warning) {
    Bytes contents = {0}, text = {0};
    bool guessed = loader->look(loader, path) == PATH_FILE &&
                   loader->read(loader, path, MOST_BYTES, &contents, warning) &&
                   encoding_is_guessed(contents.data, contents.length) &&
                   encoding_to_utf8(contents.data, contents.length, &text, warning);
    const char *name = guessed ? first_foreign_name((const char *)text.data) : NULL;
    if (name) {
        char shown[MOST_SHOWN];
        int line = 1;
        for (const char *at = (const char *)text.data; at < name; at++)
            line += *at == '\n';
        TEXT_FORMAT(shown, "%.*s", (int)(end_of_quote(name) - name - 1), name + 1);
        error_set(warning,
                  "%s:%d: the file is not Unicode, so it is read as Windows-1252, which gives "
                  "\"%s\". If that is wrong, save it as UTF-8",
                  path, line, shown);
    }
    bytes_free(&contents);
    bytes_free(&text);
    return name != NULL;
}
