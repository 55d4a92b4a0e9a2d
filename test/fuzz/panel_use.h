/* What every panel reader's target does with a panel that was accepted. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "io/panel/file.h"
#include "io/panel/import.h"

static inline void use_panel(const PanelSpec *panel) {
    PanelSpec usual = panel_spec_with_usual_link(panel);
    if (usual.width < PANEL_MIN_SIDE || usual.width > PANEL_MAX_SIDE || usual.channels < 1)
        abort();
    json_delete(panel_to_json(panel));
}

/* With a zero after it, and no more room, so that ASan sees a read past the end. */
static inline char *copy_as_text(const uint8_t *data, size_t size) {
    char *text = memcpy(memory_alloc(size + 1, 1), data, size);
    text[size] = '\0';
    return text;
}
