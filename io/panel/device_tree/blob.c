#include "io/panel/device_tree/blob.h"

#include <string.h>

#include "io/panel/scan.h"

/* No figure of a panel is longer: three cells, or a few names. */
enum { MAX_CELLS = 3, MAX_VALUE = 160, MAX_NAME = 64, LINE_SIZE = 1024 };
enum { OLDEST_VERSION = 16 };

static uint32_t cell_at(const void *place) {
    const uint8_t *bytes = place;
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* Whatever would be syntax in source is left out. */
static void add_plain(Text *text, const char *words, int most) {
    for (int i = 0; words[i] && i < most; i++) {
        if (is_letter(words[i]) || is_digit(words[i]) || strchr(",._+-#@ ", words[i]))
            text_add(text, "%c", words[i]);
    }
}

static bool is_text(const char *value, int length) {
    for (int i = 0; i < length; i++) {
        bool ends_a_word = !value[i] && i > 0 && value[i - 1];
        if (!ends_a_word && (value[i] < ' ' || value[i] > '~'))
            return false;
    }
    return length > 0 && !value[length - 1];
}

/* A clock in Hz can spell a word by chance, but none that is a panel's text has three letters. */
static void add_value(Text *text, const char *value, int length) {
    if (length != 4 && length <= MAX_VALUE && is_text(value, length)) {
        for (const char *word = value; word < value + length; word += strlen(word) + 1) {
            text_add(text, word == value ? " = \"" : ", \"");
            add_plain(text, word, MAX_VALUE);
            text_add(text, "\"");
        }
    } else if (length > 0 && length % 4 == 0 && length <= 4 * MAX_CELLS) {
        for (int at = 0; at < length; at += 4)
            text_add(text, at ? " %u" : " = <%u", (unsigned)cell_at(value + at));
        text_add(text, ">");
    }
}

static void add_line(TreeSource *source, Document *document, const char *line) {
    bytes_add(&source->text, line, strlen(line));
    tree_source_end_line(
        source, (Place){document->path, .text = arena_copy_text(&document->reading->arena, line)});
}

static void open_node(TreeSource *source, Document *document, const char *name) {
    char line[LINE_SIZE];
    Text text = TEXT_IN(line);
    add_plain(&text, name ? name : "", MAX_NAME);
    text_add(&text, text.length ? " {" : "/ {");
    add_line(source, document, line);
}

static void add_property(TreeSource *source, Document *document, const char *name,
                         const char *value, int length) {
    char line[LINE_SIZE];
    Text text = TEXT_IN(line);
    add_plain(&text, name, MAX_NAME);
    add_value(&text, value, length);
    text_add(&text, ";");
    add_line(source, document, line);
}

#if __has_include(<libfdt.h>)

#include <libfdt.h>

static void add_node(TreeSource *source, Document *document, const void *blob, int node) {
    open_node(source, document, fdt_get_name(blob, node, NULL));
    for (int at = fdt_first_property_offset(blob, node); at >= 0;
         at = fdt_next_property_offset(blob, at)) {
        const char *name;
        int length;
        const char *value = fdt_getprop_by_offset(blob, at, &name, &length);
        if (value)
            add_property(source, document, name, value, length);
    }
}

bool tree_source_decompile(TreeSource *source, Document *document, const uint8_t *data, size_t size,
                           Error *error) {
    /* libfdt wants it aligned, and reads the whole header before it looks at the size. */
    void *blob = memcpy(memory_alloc(size + sizeof(struct fdt_header), 1), data, size);
    int fault =
        fdt_version(blob) < OLDEST_VERSION ? -FDT_ERR_BADVERSION : fdt_check_full(blob, size);
    int open = 0;
    for (int node = 0, depth = 0; !fault && node >= 0 && depth >= 0;
         node = fdt_next_node(blob, node, &depth)) {
        for (; open > depth; open--)
            add_line(source, document, "};");
        add_node(source, document, blob, node);
        open++;
    }
    for (; open > 0; open--)
        add_line(source, document, "};");
    memory_free(blob);
    return !fault || error_set(error, "%s: this compiled device tree is damaged or cut off (%s)",
                               document->path, fdt_strerror(fault));
}

#else /* libfdt has no build for Windows or the browser, so there the tokens are walked here. */

enum { AT_TOTAL_SIZE = 4, AT_TOKENS = 8, AT_NAMES = 12, AT_VERSION = 20, HEADER_SIZE = 36 };
enum { BEGIN_NODE = 1, END_NODE = 2, PROPERTY = 3, NOTHING = 4, END = 9 };

/* NULL unless it ends inside the blob. */
static const char *string_at(const uint8_t *data, size_t size, uint64_t at) {
    return at < size && memchr(data + at, 0, size - (size_t)at) ? (const char *)data + at : NULL;
}

static bool walk_tokens(TreeSource *source, Document *document, const uint8_t *data, size_t size) {
    uint64_t names = cell_at(data + AT_NAMES);
    int depth = 0;
    for (uint64_t at = cell_at(data + AT_TOKENS); at + 4 <= size; at = (at + 3) / 4 * 4) {
        uint32_t token = cell_at(data + at);
        at += 4;
        if (token == BEGIN_NODE && string_at(data, size, at)) {
            open_node(source, document, string_at(data, size, at));
            at += strlen(string_at(data, size, at)) + 1;
            depth++;
        } else if (token == END_NODE && depth > 0) {
            add_line(source, document, "};");
            depth--;
        } else if (token == PROPERTY && depth > 0 && at + 8 <= size) {
            uint32_t length = cell_at(data + at);
            const char *name = string_at(data, size, names + cell_at(data + at + 4));
            if (!name || at + 8 + length > size)
                return false;
            add_property(source, document, name, (const char *)data + at + 8, (int)length);
            at += 8 + (uint64_t)length;
        } else if (token != NOTHING) {
            return token == END && depth == 0 && source->line_count > 0;
        }
    }
    return false;
}

bool tree_source_decompile(TreeSource *source, Document *document, const uint8_t *data, size_t size,
                           Error *error) {
    bool whole = size >= HEADER_SIZE && cell_at(data + AT_TOTAL_SIZE) <= size &&
                 cell_at(data + AT_VERSION) >= OLDEST_VERSION;
    return (whole && walk_tokens(source, document, data, size)) ||
           error_set(error, "%s: this compiled device tree is damaged or cut off", document->path);
}

#endif
