#include "io/panel/device_tree/source.h"

#include "io/base/encoding.h"
#include "io/panel/device_tree/expression.h"
#include "io/panel/device_tree/macros.h"
#include "io/panel/scan.h"

enum { MAX_INCLUDES = 256, MAX_INCLUDE_DEPTH = 16, MAX_BYTES = 8 << 20, MAX_LINES = 1 << 19 };
enum { FOLDERS_TO_THE_TOP = 6 };

typedef struct {
    TreeSource *source;
    Document *document;
    Macros macros;
    int includes, depth;
    size_t bytes;
    Error *error;
} Preprocessor;

/* Only the outermost false condition matters: those inside it are just counted. */
typedef struct {
    int open;
    int false_at;  /* The depth of that one, or 0. */
    bool was_true; /* Whether an earlier branch of it was taken. */
} Conditions;

void tree_source_end_line(TreeSource *source, Place place) {
    int count = source->line_count++;
    if ((count & (count - 1)) == 0)
        source->places = memory_resize(source->places, 2 * (size_t)count + 1, sizeof place);
    source->places[count] = place;
    bytes_add(&source->text, "\n", 2);
    source->text.length--;
}

void tree_source_free(TreeSource *source) {
    bytes_free(&source->text);
    memory_free(source->places);
}

/* Copies one line without its comments, and with those that a backslash joins to it. */
static const char *take_line(const char *at, bool *in_comment, int *number, Bytes *line) {
    for (bool to_the_end = false; *at && *at != '\n';) {
        const char *next = at + 2;
        if (at[0] == '\\' && at[1] == '\n') {
            ++*number;
        } else if (*in_comment || to_the_end) {
            bool closes = *in_comment && at[0] == '*' && at[1] == '/';
            *in_comment &= !closes;
            next = at + 1 + closes;
        } else if (at[0] == '/' && (at[1] == '*' || at[1] == '/')) {
            *(at[1] == '*' ? in_comment : &to_the_end) = true;
            bytes_add_byte(line, ' ');
        } else {
            next = *at == '"' ? end_of_string(at) : at + 1;
            bytes_add(line, at, (size_t)(next - at));
        }
        at = next;
    }
    bytes_add_byte(line, 0);
    ++*number;
    return *at ? at + 1 : at;
}

/* What follows the directive's name, if the line is that directive. */
static const char *directive(const char *line, const char *name) {
    const char *at = scan_word(scan_word(line, "#"), name);
    return at && !is_letter(*at) && *at != '-' && *at != '_' ? scan_blanks(at) : NULL;
}

static bool holds(Macros *macros, const char *condition) {
    Bytes expanded = {0};
    int64_t value;
    macros_expand(macros, condition, true, &expanded);
    bytes_add_byte(&expanded, 0);
    bool is_read = expression_read_condition((const char *)expanded.data, &value);
    bytes_free(&expanded);
    return is_read && value;
}

/* False for a line that is no conditional. */
static bool follow_conditional(Macros *macros, const char *line, Conditions *conditions) {
    const char *at;
    bool is_true;
    if ((at = directive(line, "ifdef"))) {
        is_true = macros_have(macros, at);
    } else if ((at = directive(line, "ifndef"))) {
        is_true = !macros_have(macros, at);
    } else if ((at = directive(line, "if"))) {
        is_true = !conditions->false_at && holds(macros, at);
    } else if ((at = directive(line, "elif")) || directive(line, "else")) {
        if (!conditions->false_at)
            *conditions = (Conditions){conditions->open, conditions->open, true};
        else if (conditions->false_at == conditions->open && !conditions->was_true &&
                 (!at || holds(macros, at)))
            conditions->false_at = 0;
        return true;
    } else if (directive(line, "endif")) {
        if (conditions->false_at == conditions->open)
            conditions->false_at = 0;
        conditions->open -= conditions->open > 0;
        return true;
    } else {
        return false;
    }
    conditions->open++;
    if (!conditions->false_at && !is_true)
        *conditions = (Conditions){conditions->open, conditions->open, false};
    return true;
}

static bool find_include(const Loader *loader, const char *from, const char *name, Path *found) {
    static const char *const kernel_folders[] = {"include", "scripts/dtc/include-prefixes"};
    Path folder = path_folder(from);
    *found = path_join(folder.text, name);
    if (loader->look(loader, found->text) == PATH_FILE)
        return true;
    for (int up = 0; up <= FOLDERS_TO_THE_TOP; up++) {
        for (int i = 0; i < COUNT_OF(kernel_folders); i++) {
            *found = path_join(path_join(folder.text, kernel_folders[i]).text, name);
            if (loader->look(loader, found->text) == PATH_FILE)
                return true;
        }
        folder = path_join(folder.text, "..");
    }
    return false;
}

static bool process(Preprocessor *preprocessor, const char *path, const char *text);

static bool include(Preprocessor *preprocessor, const char *quoted, Place place) {
    const Loader *loader = preprocessor->document->loader;
    Arena *arena = &preprocessor->document->reading->arena;
    Error *error = preprocessor->error;
    char name[256];
    Path path;
    quoted += *quoted != '\0';
    TEXT_FORMAT(name, "%.*s", (int)strcspn(quoted, "\">"), quoted);
    if (++preprocessor->includes > MAX_INCLUDES || preprocessor->depth == MAX_INCLUDE_DEPTH)
        return place_fail(place, error,
                          "there are more than %d includes, or they are nested more than %d deep",
                          MAX_INCLUDES, MAX_INCLUDE_DEPTH);
    if (!loader || !find_include(loader, place.file, name, &path)) {
        if (!preprocessor->source->missing && !path_ends_in(name, ".h"))
            preprocessor->source->missing = arena_copy_text(arena, name);
        return true;
    }
    Bytes contents = {0};
    Bytes text = {0};
    bool ok = loader->read(loader, path.text, MAX_BYTES, &contents, error) &&
              (encoding_to_utf8(contents.data, contents.length, &text, error) ||
               error_prefix(error, "%s", path.text));
    const char *kept = ok ? arena_copy_text(arena, (const char *)text.data) : NULL;
    bytes_free(&contents);
    bytes_free(&text);
    preprocessor->depth++;
    ok = ok && process(preprocessor, arena_copy_text(arena, path.text), kept);
    preprocessor->depth--;
    return ok;
}

/* "#address-cells" is a property, but `# 1 "board.dts"` is the trace of an earlier preprocessor. */
static bool is_passed_over(const char *line) {
    const char *after_hash = scan_blanks(scan_word(line, "#"));
    return !*scan_blanks(line) || (after_hash && is_digit(*after_hash)) ||
           directive(line, "pragma") || directive(line, "error") || directive(line, "warning");
}

static bool follow_line(Preprocessor *preprocessor, const char *line, Place place) {
    Macros *macros = &preprocessor->macros;
    const char *at;
    if ((at = directive(line, "include")) || (at = scan_blanks(scan_word(line, "/include/"))))
        return include(preprocessor, at, place);
    if ((at = directive(line, "define"))) {
        macros_define(macros, at);
    } else if ((at = directive(line, "undef"))) {
        macros_undefine(macros, at);
    } else if (!is_passed_over(line)) {
        macros_expand(macros, line, false, &preprocessor->source->text);
        tree_source_end_line(preprocessor->source, place);
    }
    return true;
}

static bool process(Preprocessor *preprocessor, const char *path, const char *text) {
    Conditions conditions = {0};
    Bytes line = {0};
    bool in_comment = false;
    bool ok = true;
    preprocessor->bytes += strlen(text);
    for (int number = 1; ok && *text; line.length = 0) {
        Place place = {path, number, 0, text};
        text = take_line(text, &in_comment, &number, &line);
        if (!follow_conditional(&preprocessor->macros, (const char *)line.data, &conditions) &&
            !conditions.false_at)
            ok = follow_line(preprocessor, (const char *)line.data, place);
        if (ok && macros_ran_away(&preprocessor->macros))
            ok =
                place_fail(place, preprocessor->error, "the macros grow beyond dvemu's limit here");
        if (ok && (preprocessor->bytes > MAX_BYTES || preprocessor->source->line_count > MAX_LINES))
            ok = place_fail(
                place, preprocessor->error,
                "with its includes, the device tree is larger than the limit of %d MiB or %d lines",
                MAX_BYTES >> 20, MAX_LINES);
    }
    bytes_free(&line);
    return ok;
}

bool tree_source_preprocess(TreeSource *source, Document *document, Error *error) {
    Preprocessor *preprocessor = NEW(Preprocessor);
    preprocessor->source = source;
    preprocessor->document = document;
    preprocessor->error = error;
    macros_define(&preprocessor->macros, "__DTS__ 1");
    bool ok = process(preprocessor, document->path, document->text);
    tree_source_end_line(source, (Place){document->path, .text = ""});
    arena_free(&preprocessor->macros.arena);
    memory_free(preprocessor);
    return ok;
}
