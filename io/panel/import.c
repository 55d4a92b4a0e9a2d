#include "io/panel/import.h"

#include <string.h>

#include "io/json/read.h"
#include "io/panel/file.h"
#include "io/panel/formats/formats.h"
#include "io/panel/sheet/sheet.h"

/* Where a panel file has the figure. One that it inherits is put down to "extends". */
static Place place_in(const Document *document, const Json *json, const char *section,
                      const char *key) {
    const cJSON *node = json_get(section ? json_get(json->root, section) : json->root, key);
    int line = json_origin(json, node ? node : json_get(json->root, "extends")).line;
    const char *at = document->text;
    for (int i = 1; i < line && strchr(at, '\n'); i++)
        at = strchr(at, '\n') + 1;
    return line ? document_place(document, at)
                : (Place){document->path, .text = document->about.source};
}

static void state_all(Document *document, const Json *json, const PanelSpec *panel) {
    document->about = *panel;
    document->has_own_name = *panel->name;
    for (PanelKey key = 0; key < PANEL_FIELD_COUNT; key++)
        document_state(document, key, panel_get(panel, key),
                       place_in(document, json, panel_fields[key].section, panel_fields[key].key));
    document_state_connector(document, panel->connector,
                             place_in(document, json, NULL, "connector"));
    document_state_pinout(document, &panel->pinout, place_in(document, json, NULL, "pinout"));
    if (*panel->note)
        document_note(document, "%s", panel->note);
}

static bool read_panel_file(Document *document, Error *error) {
    Json json = {.loader = document->loader};
    PanelSpec panel;
    bool ok = json_parse(&json, document->path, document->text, strlen(document->text), error);
    if (ok) {
        panel_read_draft(&json, &panel);
        ok = json_ok(&json, error);
    }
    if (ok)
        state_all(document, &json, &panel);
    json_free(&json);
    return ok;
}

static void finish(Document *document) {
    PanelReading *reading = document->reading;
    document_end(document);
    if (reading->panel.width == UNKNOWN || reading->panel.height == UNKNOWN)
        return;
    /* A table of timings means little without the size, which may have come only now. */
    for (Document *earlier = reading->documents; earlier; earlier = earlier->next) {
        if (!earlier->awaits_size)
            continue;
        sheet_read(earlier);
        document_end(earlier);
    }
}

bool panel_import(PanelReading *reading, const Loader *loader, const char *name,
                  const uint8_t *data, size_t size, Error *error) {
    Document *document = document_begin(reading, loader, name);
    bool is_json;
    bool ok = formats_read(document, data, size, &is_json, error) &&
              (!is_json || read_panel_file(document, error));
    if (ok)
        finish(document);
    else
        document_retract(document);
    return ok;
}

bool panel_import_file(PanelReading *reading, const Loader *loader, const char *path,
                       Error *error) {
    Bytes contents = {0};
    bool ok = loader->read(loader, path, PANEL_FILE_MAX_BYTES, &contents, error) &&
              panel_import(reading, loader, path, contents.data, contents.length, error);
    bytes_free(&contents);
    return ok;
}

void panel_import_spec(PanelReading *reading, const char *name, const PanelSpec *panel) {
    Document *document = document_begin(reading, NULL, name);
    state_all(document, &(Json){0}, panel);
    finish(document);
}
