/* Each input is tried as an EDID, and as a dump of one. */
#include "io/panel/formats/hex_dump.h"
#include "test/fuzz/panel_use.h"

enum { BLOCK = 128 };

/* A fuzzer seldom keeps a checksum right. */
static void mend_checksums(uint8_t *edid, size_t size) {
    for (uint8_t *block = edid; size >= BLOCK; block += BLOCK, size -= BLOCK) {
        block[BLOCK - 1] = 0;
        for (int i = 0; i < BLOCK - 1; i++)
            block[BLOCK - 1] -= block[i];
    }
}

static bool reader(Document *document, const uint8_t *data, size_t size, Error *error) {
    Bytes edid = {0};
    Place place = {document->path, .text = ""};
    if (edid_has_header(data, size))
        bytes_add(&edid, data, size);
    else
        edid = edid_in_hex_dump(document->text).bytes;
    bool ok = edid_read(document, edid.data, edid.length, place, error);
    mend_checksums(edid.data, edid.length);
    ok = ok || edid_read(document, edid.data, edid.length, place, error);
    bytes_free(&edid);
    return ok;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return read_and_use(reader, data, size);
}
