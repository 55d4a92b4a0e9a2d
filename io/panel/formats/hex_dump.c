#include "io/panel/formats/hex_dump.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_LINE = 4096, MAX_EDID = 256 * 128, HEADER = 8 };

typedef struct {
    uint8_t bytes[MAX_LINE / 2];
    size_t count;
    long offset; /* Or NONE. */
} Row;

static const char hex_digits[] = "0123456789abcdefABCDEF";
static const char separators[] = " \t,";

/* Steps past xxd's "00000010:", hexdump's "00000010", or a label such as "(II) intel(0):". */
static char *skip_margin(char *line, long *offset) {
    line[strcspn(line, "|>")] = '\0';
    line += strspn(line, separators);
    size_t digits = strspn(line, hex_digits);
    if (digits >= 4 && line[digits] == ':') {
        *offset = strtol(line, NULL, 16);
        line += digits + 1;
        line += strspn(line, separators);
        char *as_text = strstr(line, "  ");
        if (as_text)
            *as_text = '\0';
        return line;
    }
    char *rest = line + digits + strspn(line + digits, separators);
    if (digits >= 6 && digits <= 8 && strspn(rest, hex_digits) < digits) {
        *offset = strtol(line, NULL, 16);
        return rest;
    }
    char *label_end = strrchr(line, ':');
    return label_end ? label_end + 1 : line;
}

/* False for a line that is not part of a dump. */
static bool read_row(const char *text, size_t length, Row *row) {
    char line[MAX_LINE];
    row->count = 0;
    row->offset = NONE;
    if (length >= sizeof line)
        return false;
    memcpy(line, text, length);
    line[length] = '\0';
    for (const char *at = skip_margin(line, &row->offset); *(at += strspn(at, separators));) {
        if (at[0] == '0' && (at[1] == 'x' || at[1] == 'X'))
            at += 2;
        size_t digits = strspn(at, hex_digits);
        if (digits == 0 || digits % 2)
            return false;
        for (; digits; digits -= 2, at += 2)
            row->bytes[row->count++] =
                (uint8_t)(hex_digit_value(at[0]) * 16 + hex_digit_value(at[1]));
    }
    return true;
}

/* Plain hexdump prints little-endian words. */
static void swap_pairs(Row *row) {
    for (size_t i = 0; i + 1 < row->count; i += 2) {
        uint8_t first = row->bytes[i];
        row->bytes[i] = row->bytes[i + 1];
        row->bytes[i + 1] = first;
    }
}

/* A "*" stands for copies of the row above, up to the next row's offset. */
static void repeat_up_to(Bytes *edid, size_t row_size, long offset) {
    while (row_size && (long)edid->length < offset && edid->length < MAX_EDID)
        bytes_add_byte(edid, edid->data[edid->length - row_size]);
}

FoundEdid edid_in_hex_dump(const char *text) {
    FoundEdid found = {0};
    Bytes *edid = &found.bytes;
    bool reading = false;
    bool swapped = false;
    bool repeats = false;
    size_t row_size = 0;
    while (*text) {
        size_t length = strcspn(text, "\n");
        Row row;
        bool is_row = read_row(text, length, &row);
        bool is_star = text[strspn(text, " \t")] == '*';

        bool starts_swapped = is_row && row.count >= HEADER &&
                              memcmp(row.bytes, "\xFF\x00\xFF\xFF\xFF\xFF\x00\xFF", HEADER) == 0;
        if (starts_swapped || (is_row && edid_has_header(row.bytes, row.count))) {
            reading = ++found.count == 1;
            found.start = reading ? text : found.start;
            swapped = starts_swapped;
        }
        reading = reading && (is_row || is_star) && edid->length < MAX_EDID;
        if (reading && is_row) {
            if (swapped)
                swap_pairs(&row);
            if (repeats)
                repeat_up_to(edid, row_size, row.offset);
            bytes_add(edid, row.bytes, row.count);
            row_size = row.count;
        }
        repeats = is_star;
        text += length + (text[length] != '\0');
    }
    return found;
}
