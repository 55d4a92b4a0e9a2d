#include "io/panel/device_tree/macros.h"

#include "io/panel/device_tree/expression.h"
#include "io/panel/scan.h"

enum { MAX_WORK = 32 << 20, MAX_DEPTH = 64, MAX_PARAMETERS = 16, WORK_OF_A_CALL = 16 };

typedef struct Macro {
    struct Macro *next;
    const char *definition; /* From its name on. */
    size_t name_length;
    bool is_expanding;
} Macro;

typedef struct {
    const char *start;
    size_t length;
} Span;

typedef struct {
    Span of[MAX_PARAMETERS];
    int count;
} List;

const char *end_of_string(const char *at) {
    for (at++; *at && *at != '"' && *at != '\n'; at++)
        at += at[0] == '\\' && (at[1] == '"' || at[1] == '\\');
    return *at == '"' ? at + 1 : at;
}

static Macro **find(Macros *macros, const char *name) {
    size_t length = identifier_length(name);
    uint32_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = hash * 33 + (uint8_t)name[i];
    Macro **link = &macros->buckets[hash % MACRO_BUCKETS];
    for (; *link; link = &(*link)->next, macros->work++) {
        if ((*link)->name_length == length && memcmp((*link)->definition, name, length) == 0)
            break;
    }
    return link;
}

void macros_undefine(Macros *macros, const char *name) {
    Macro **link = find(macros, name);
    if (*link)
        *link = (*link)->next;
}

void macros_define(Macros *macros, const char *definition) {
    macros_undefine(macros, definition);
    Macro *macro = ARENA_ARRAY(&macros->arena, Macro, 1);
    macro->definition = arena_copy_text(&macros->arena, definition);
    macro->name_length = identifier_length(definition);
    if (macro->name_length)
        *find(macros, definition) = macro;
}

bool macros_have(Macros *macros, const char *name) {
    return *find(macros, name) != NULL;
}

bool macros_ran_away(const Macros *macros) {
    return macros->work > MAX_WORK;
}

/* Splits "(a, f(b, c))" at its own commas. Returns what follows it, or NULL. */
static const char *read_list(Macros *macros, const char *at, List *list) {
    *list = (List){0};
    const char *start = scan_blanks(at + 1);
    for (int depth = 0; *at && list->count < MAX_PARAMETERS; at++, macros->work++) {
        depth += (*at == '(') - (*at == ')');
        if (depth > 1 || (depth == 1 && *at != ','))
            continue;
        const char *end = at;
        while (end > start && (end[-1] == ' ' || end[-1] == '\t'))
            end--;
        list->of[list->count++] = (Span){start, (size_t)(end - start)};
        if (depth == 0)
            return at + 1;
        start = scan_blanks(at + 1);
    }
    return NULL;
}

/* A name, a number or a string, whole; or else one character. */
static size_t token_length(const char *at) {
    if (*at == '"')
        return (size_t)(end_of_string(at) - at);
    if (!is_digit(*at))
        return identifier_length(at) ? identifier_length(at) : 1;
    size_t digits = strspn(at, "0123456789");
    return digits + identifier_length(at + digits);
}

static void expand(Macros *macros, const char *text, bool is_condition, int depth, Bytes *out);

static void add_expanded(Macros *macros, Span span, int depth, Bytes *out) {
    char *text = memcpy(memory_alloc(span.length + 1, 1), span.start, span.length);
    expand(macros, text, false, depth, out);
    memory_free(text);
}

/* An argument is expanded first, unless it is pasted to its neighbour. */
static void substitute(Macros *macros, const char *body, const List *parameters,
                       const List *arguments, int depth, Bytes *out) {
    for (bool pasted = false; *body && !macros_ran_away(macros);) {
        Span token = {body, token_length(body)};
        const char *paste = scan_word(body + token.length, "##");
        int i = 0;
        while (i < parameters->count && (parameters->of[i].length != token.length ||
                                         memcmp(parameters->of[i].start, body, token.length) != 0))
            i++;
        body = paste ? scan_blanks(paste) : body + token.length;
        token = i < parameters->count ? arguments->of[i] : token;
        macros->work += token.length + strspn(body, " \t");
        if (i < parameters->count && !pasted && !paste)
            add_expanded(macros, token, depth, out);
        else
            bytes_add(out, token.start, token.length);
        pasted = paste;
    }
    bytes_add_byte(out, 0);
}

/* `at` follows the macro's name. Returns what follows the call, or NULL if this is none. */
static const char *call(Macros *macros, Macro *macro, const char *at, bool is_condition, int depth,
                        Bytes *out) {
    const char *body = macro->definition + macro->name_length;
    List parameters = {0};
    List arguments = {0};
    if (*body == '(') {
        body = read_list(macros, body, &parameters);
        at = *scan_blanks(at) == '(' ? read_list(macros, scan_blanks(at), &arguments) : NULL;
    }
    if (!at || !body || parameters.count != arguments.count)
        return NULL;
    Bytes filled = {0};
    macros->work += WORK_OF_A_CALL;
    substitute(macros, scan_blanks(body), &parameters, &arguments, depth, &filled);
    macro->is_expanding = true;
    expand(macros, (const char *)filled.data, is_condition, depth, out);
    macro->is_expanding = false;
    bytes_free(&filled);
    return at;
}

static const char *answer_defined(Macros *macros, const char *at, Bytes *out) {
    const char *bracket = scan_word(at, "(");
    at = scan_blanks(bracket ? bracket : at);
    bytes_add_byte(out, macros_have(macros, at) ? '1' : '0');
    at += identifier_length(at);
    return bracket && scan_word(at, ")") ? scan_word(at, ")") : at;
}

static void expand(Macros *macros, const char *text, bool is_condition, int depth, Bytes *out) {
    if (depth > MAX_DEPTH)
        macros->work = MAX_WORK + 1;
    while (*text && !macros_ran_away(macros)) {
        size_t length = token_length(text);
        Macro *macro = identifier_length(text) ? *find(macros, text) : NULL;
        const char *next = NULL;
        macros->work += length;
        if (is_condition && length == strlen("defined") && memcmp(text, "defined", length) == 0)
            next = answer_defined(macros, text + length, out);
        else if (macro && !macro->is_expanding)
            next = call(macros, macro, text + length, is_condition, depth + 1, out);
        if (!next)
            bytes_add(out, text, length);
        text = next ? next : text + length;
    }
}

void macros_expand(Macros *macros, const char *text, bool is_condition, Bytes *out) {
    expand(macros, text, is_condition, 0, out);
}
