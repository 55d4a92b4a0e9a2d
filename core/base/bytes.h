/* Byte strings, and the notation in which the manuals write them.
 *
 * BYTES is hex pairs and quoted ASCII: `81 '4B'` is 0x81 0x34 0x42. `0x81, "4B"` reads the same,
 * and so do curly quotes pasted from a manual.
 */
#pragma once

#include "core/base/error.h"
#include "core/base/text.h"

/* Grows as needed. A zeroed Bytes is empty. */
typedef struct {
    uint8_t *data;
    size_t length;
    size_t capacity;
} Bytes;

void bytes_add(Bytes *bytes, const void *data, size_t length);
void bytes_add_byte(Bytes *bytes, uint8_t byte);
void bytes_drop_front(Bytes *bytes, size_t length);
bool bytes_equal(const Bytes *a, const Bytes *b);
void bytes_free(Bytes *bytes);

/* Appends what `notation` spells. */
bool bytes_parse(Bytes *bytes, const char *notation, Error *error);
/* The reverse. The text is printable ASCII whatever the bytes are. */
void bytes_describe(Text *text, const uint8_t *data, size_t length);

/* A zeroed BytesList is empty. */
typedef struct {
    Bytes *of;
    int count;
} BytesList;

/* An empty string at the end, which stays in its place until the next is added. */
Bytes *bytes_list_add(BytesList *list);
void bytes_list_free(BytesList *list);
