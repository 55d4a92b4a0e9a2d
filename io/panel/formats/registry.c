#include "io/panel/formats/registry.h"

#include "io/panel/scan.h"

/* Where the bytes of a binary value begin, or NULL for any other line. */
static const char *binary_value(const char *line) {
    const char *exported = scan_to(line, "\"=hex:");
    return exported ? exported : scan_to(line, "reg_binary");
}

/* A backslash carries the value on to the next line. */
static void read_bytes(const char *at, Bytes *bytes) {
    for (;; at += 2) {
        at += strspn(at, ", \t");
        if (*at == '\\' && *scan_blanks(at + 1) == '\n')
            at = scan_blanks(next_line(at));
        if (hex_digit_value(at[0]) == NONE || hex_digit_value(at[1]) == NONE)
            return;
        bytes_add_byte(bytes, (uint8_t)(hex_digit_value(at[0]) * 16 + hex_digit_value(at[1])));
    }
}

FoundEdid edid_in_registry(const char *text) {
    FoundEdid found = {0};
    bool in_first = false;
    for (const char *line = text; line; line = next_line(line)) {
        const char *value = binary_value(line);
        in_first &= *line != '[';
        if (!value)
            continue;
        Bytes bytes = {0};
        read_bytes(value, &bytes);
        bool begins = edid_has_header(bytes.data, bytes.length);
        if (begins)
            in_first = ++found.count == 1;
        if (begins && in_first)
            found.start = line;
        /* Under EDID_OVERRIDE each block is a value of its own: "0", "1" and so on. */
        if (in_first && (begins || (line[0] == '"' && is_digit(line[1]))))
            bytes_add(&found.bytes, bytes.data, bytes.length);
        bytes_free(&bytes);
    }
    return found;
}
