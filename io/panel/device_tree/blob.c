#include "io/panel/device_tree/blob.h"

#if __has_include(<libfdt.h>)

#include <libfdt.h>
#include <string.h>

#include "io/panel/scan.h"

/* No figure of a panel is longer: three cells, or a few names. */
enum { MAX_CELLS = 3, MAX_VALUE = 160, MAX_NAME = 64, LINE_SIZE = 1024 };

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
    if (length != sizeof(fdt32_t) && length <= MAX_VALUE && is_text(value, length)) {
        for (const char *word = value; word < value + length; word += strlen(word) + 1) {
            text_add(text, word == value ? " = \"" : ", \"");
            add_plain(text, word, MAX_VALUE);
            text_add(text, "\"");
        }
    } else if (length > 0 && length % 4 == 0 && length <= 4 * MAX_CELLS) {
        for (int at = 0; at < length; at += 4)
            text_add(text, at ? " %u" : " = <%u",
                     (unsigned)fdt32_ld((const fdt32_t *)(value + at)));
        text_add(text, ">");
    }
}

static void add_line(TreeSource *source, Document *document, const char *line) {
    bytes_add(&source->text, line, strlen(line));
    tree_source_end_line(
        source, (Place){document->path, .text = arena_copy_text(&document->reading->arena, line)});
}

static void add_node(TreeSource *source, Document *document, const void *blob, int node) {
    char line[LINE_SIZE];
    Text text = TEXT_IN(line);
    const char *name = fdt_get_name(blob, node, NULL);
    add_plain(&text, name ? name : "", MAX_NAME);
    text_add(&text, text.length ? " {" : "/ {");
    add_line(source, document, line);
    for (int at = fdt_first_property_offset(blob, node); at >= 0;
         at = fdt_next_property_offset(blob, at)) {
        int length;
        const char *value = fdt_getprop_by_offset(blob, at, &name, &length);
        if (!value)
            continue;
        text = TEXT_IN(line);
        add_plain(&text, name, MAX_NAME);
        add_value(&text, value, length);
        text_add(&text, ";");
        add_line(source, document, line);
    }
}

bool tree_source_decompile(TreeSource *source, Document *document, const uint8_t *data, size_t size,
                           Error *error) {
    enum { OLDEST_VERSION = 16 };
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

#else /* libfdt has no build for Windows or the browser. */

bool tree_source_decompile(TreeSource *source, Document *document, const uint8_t *data, size_t size,
                           Error *error) {
    (void)source, (void)data, (void)size;
    return error_set(
        error,
        "%s: this build cannot read a compiled device tree; 'dtc -I dtb -O dts' gives its source",
        document->path);
}

#endif
