/* Panel JSON, EDIDs and their dumps, device trees and modelines: the contents choose the reader. */
#include <stdlib.h>
#include <string.h>

#include "io/panel_file.h"

static void read_one(const uint8_t *data, size_t size) {
    PanelSpec panel;
    Error error;
    if (!panel_parse("panel", data, size, &panel, &error))
        return;
    PanelSpec usual = panel_spec_with_usual_link(&panel);
    if (usual.width < PANEL_MIN_SIDE || usual.width > PANEL_MAX_SIDE || usual.channels < 1)
        abort();
    cJSON_Delete(panel_to_json(&panel));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* With "extends" it would open files of its own choosing. */
    for (size_t i = 0; i + 5 <= size; i++) {
        if (strncasecmp((const char *)data + i, "xtend", 5) == 0)
            return 0;
    }
    read_one(data, size);
    /* A fuzzer seldom keeps an EDID's checksum right. */
    if (size >= 128 && data[0] == 0) {
        uint8_t *edid = memcpy(memory_alloc(size, 1), data, size);
        edid[127] = 0;
        for (int i = 0; i < 127; i++)
            edid[127] -= edid[i];
        read_one(edid, size);
        free(edid);
    }
    return 0;
}
