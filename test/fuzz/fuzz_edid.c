/* Each input is tried as an EDID, and as a dump of one. */
#include "test/fuzz/panel_use.h"

enum { BLOCK = 128 };

static void read_edid(const uint8_t *edid, size_t size) {
    PanelSpec panel;
    Error error;
    if (panel_from_edid(edid, size, &panel, &error))
        use_panel(&panel);
}

/* A fuzzer seldom keeps a checksum right. */
static void mend_checksums(uint8_t *edid, size_t size) {
    for (uint8_t *block = edid; size >= BLOCK; block += BLOCK, size -= BLOCK) {
        block[BLOCK - 1] = 0;
        for (int i = 0; i < BLOCK - 1; i++)
            block[BLOCK - 1] -= block[i];
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = copy_as_text(data, size);
    Bytes edid = {0};
    if (edid_has_header(data, size))
        bytes_add(&edid, data, size);
    if (edid.length > 0 || edid_from_hex_dump(text, &edid) > 0) {
        read_edid(edid.data, edid.length);
        mend_checksums(edid.data, edid.length);
        read_edid(edid.data, edid.length);
    }
    bytes_free(&edid);
    free(text);
    return 0;
}
