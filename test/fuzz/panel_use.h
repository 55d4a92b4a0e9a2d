/* What every panel reader's target does: it reads a document, and uses the panel that comes of it.
 */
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

/* Whatever `dvemu import` writes must open again. */
static inline void use_reading(const PanelReading *reading) {
    PanelSpec panel;
    Error error;
    cJSON *tree = panel_to_json(&reading->panel);
    char *text = json_print(tree);
    if (reading->panel.width != UNKNOWN && reading->panel.height != UNKNOWN) {
        if (!panel_parse(NULL, "panel", (const uint8_t *)text, strlen(text), &panel, &error))
            abort();
        use_panel(&panel);
    }
    memory_free(text);
    json_delete(tree);
}

typedef bool Reader(Document *document, const uint8_t *data, size_t size, Error *error);

/* The text has a zero after it and no more room, so that ASan sees a read past its end. */
static inline int read_and_use(Reader *reader, const uint8_t *data, size_t size) {
    PanelReading reading = {0};
    Error error;
    char *text = memcpy(memory_alloc(size + 1, 1), data, size);
    Document *document = document_begin(&reading, NULL, "panel");
    document->text = text;
    if (reader(document, data, size, &error)) {
        document_end(document);
        use_reading(&reading);
    }
    panel_reading_free(&reading);
    memory_free(text);
    return 0;
}
