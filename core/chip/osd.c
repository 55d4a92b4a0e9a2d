#include "core/chip/osd.h"

/* From the CJK radicals on, glyphs are twice as wide. */
static int character_columns(uint32_t character) {
    return character >= 0x2E80 && character < 0xFF61 ? 2 : 1;
}

int osd_text_columns(const char *text) {
    int columns = 0;
    while (*text)
        columns += character_columns(utf8_next(&text));
    return columns;
}

void osd_fill(OsdPlane *plane, int column, int row, int columns, int rows, int paper) {
    for (int y = max_int(row, 0); y < min_int(row + rows, plane->rows); y++) {
        for (int x = max_int(column, 0); x < min_int(column + columns, plane->columns); x++)
            plane->cells[y][x] = (OsdCell){' ', OSD_CLEAR, (uint8_t)paper};
    }
}

void osd_print(OsdPlane *plane, int column, int row, int columns, const char *text, int ink) {
    int end = min_int(column + columns, plane->columns);
    while (*text && column >= 0 && row >= 0 && row < plane->rows) {
        uint32_t character = utf8_next(&text);
        if (character > UINT16_MAX)
            character = UTF8_INVALID;
        int width = character_columns(character);
        if (column + width > end)
            return;
        for (int i = 0; i < width; i++, column++) {
            plane->cells[row][column].character = i ? OSD_CONTINUATION : (uint16_t)character;
            plane->cells[row][column].ink = (uint8_t)ink;
        }
    }
}

void osd_read_row(const OsdPlane *plane, int row, Text *text) {
    const OsdCell *cells = plane->cells[row];
    int first = 0;
    int last = plane->columns - 1;
    while (first <= last && cells[first].character <= ' ')
        first++;
    while (last >= first && cells[last].character <= ' ')
        last--;
    for (int column = first; column <= last; column++) {
        char encoded[4];
        if (cells[column].character != OSD_CONTINUATION)
            text_add(text, "%.*s", utf8_encode(cells[column].character, encoded), encoded);
    }
}
