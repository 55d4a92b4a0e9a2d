/* A panel from its EDID. */
#pragma once

#include "core/base/bytes.h"
#include "io/panel/reading.h"

/* What a search of a text turned up. */
typedef struct {
    int count;
    Bytes bytes;       /* Of the first. */
    const char *start; /* Where in the text that begins. */
} FoundEdid;

bool edid_has_header(const uint8_t *data, size_t size);
/* States the base block's first detailed timing. A note names any other that the EDID prefers. */
bool edid_read(Document *document, const uint8_t *edid, size_t size, Place place, Error *error);
/* For a timing whose back porches come out as these, if either is below zero. */
void edid_state_short_blanking(Document *document, int hback, int vback, Place place);
