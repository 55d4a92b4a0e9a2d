#include "io/panel/file.h"

#include <string.h>

#include "io/json/read.h"
#include "io/panel/catalogue.h"

enum { MAX_EXTENDS = 8 };

static void read_panel(Json *json, const cJSON *node, int depth, PanelSpec *panel);

static bool holds_a_panel(Json *json) {
    if (json_get(json->root, "board") || json_get(json->root, "panel"))
        json_fail(json, json->root, "this is a rig, not a panel; give it without --panel");
    return json_map(json, json->root);
}

/* `owner` is the document that names this file, and is told of those that it extends. */
static bool parse_json(const char *path, const char *text, int depth, PanelSpec *panel, Json *owner,
                       Error *error) {
    Json json = {.loader = owner->loader};
    bool ok = json_parse(&json, path, text, strlen(text), error);
    if (ok) {
        if (holds_a_panel(&json))
            read_panel(&json, json.root, depth, panel);
        ok = json_ok(&json, error);
    }
    path_list_add_all(&owner->files, &json.files);
    json_free(&json);
    return ok;
}

/* A wrong supply destroys a panel, and nobody has looked at these. */
static void drop_unseen_supplies(const PanelReading *reading, PanelSpec *panel) {
    static const PanelKey supplies[] = {PANEL_SUPPLY, PANEL_SUPPLY_TOLERANCE, PANEL_DRIVER_SUPPLY};
    for (int i = 0; i < COUNT_OF(supplies); i++) {
        const Statement *statement = panel_reading_next(reading, supplies[i], NULL);
        if (!statement || !statement->from_prose)
            continue;
        panel_put(panel, supplies[i], figure_typical(UNKNOWN));
        panel_copy_text(panel->note, sizeof panel->note,
                        "A supply read from a datasheet counts only once you have seen it: write a "
                        "panel file with 'dvemu import FILE -o PANEL.json'.");
    }
}

static bool take_reading(Document *document, PanelSpec *panel, Error *error) {
    document_end(document);
    *panel = document->reading->panel;
    drop_unseen_supplies(document->reading, panel);
    return (panel->width != UNKNOWN && panel->height != UNKNOWN) ||
           error_set(error,
                     "%s: this does not settle the panel's size; 'dvemu import' shows what it "
                     "says, and merges it with other files",
                     document->path);
}

static bool parse(const char *path, const uint8_t *data, size_t size, int depth, PanelSpec *panel,
                  Json *owner, Error *error) {
    PanelReading reading = {0};
    Document *document = document_begin(&reading, owner->loader, path);
    bool is_json;
    bool ok = formats_read(document, data, size, &is_json, error) &&
              (is_json ? parse_json(path, document->text, depth, panel, owner, error)
                       : take_reading(document, panel, error));
    panel_reading_free(&reading);
    return ok;
}

bool panel_parse(const Loader *loader, const char *path, const uint8_t *data, size_t size,
                 PanelSpec *panel, Error *error) {
    Json owner = {.loader = loader};
    bool ok = parse(path, data, size, 0, panel, &owner, error);
    json_free(&owner);
    return ok;
}

bool panel_name_is_a_path(const char *name) {
    static const char *const endings[] = {".json", ".bin",  ".edid", ".hex",  ".txt", ".dts",
                                          ".dtsi", ".dtso", ".dtb",  ".dtbo", ".pdf", ".csv",
                                          ".tsv",  ".reg",  ".conf", NULL};
    const char *ending = strrchr(name, '.');
    return strpbrk(name, "/\\") || (ending && name_find(endings, ending) != NONE);
}

static void read_named(Json *json, const cJSON *node, int depth, PanelSpec *panel) {
    const char *name = json_text(json, node, "");
    Path path = json_path(json, node);
    Bytes contents = {0};
    Error error;
    PathKind found = json_look(json, path.text);
    bool is_file = found != PATH_ABSENT && found != PATH_FOLDER;
    bool ok = !is_file && panel_catalogue_find(name, panel, &error);
    if (is_file || (!ok && panel_name_is_a_path(name)))
        ok = json_read_file(json, path.text, PANEL_FILE_MAX_BYTES, &contents, &error) &&
             parse(path.text, contents.data, contents.length, depth, panel, json, &error);
    bytes_free(&contents);
    if (!ok)
        json_fail(json, node, "%s", error.message);
}

static void read_object(Json *json, const cJSON *object, int depth, PanelSpec *panel) {
    const cJSON *base = json_get(object, "extends");
    if (base && depth == MAX_EXTENDS)
        json_fail(json, base, "panels extend each other in a circle, or more than %d deep",
                  MAX_EXTENDS);
    else if (base)
        read_named(json, base, depth + 1, panel);
    panel_json_read(json, object, panel);
}

static void read_panel(Json *json, const cJSON *node, int depth, PanelSpec *panel) {
    *panel = panel_spec_unknown(UNKNOWN, UNKNOWN);
    if (!cJSON_IsObject(node)) {
        read_named(json, node, depth, panel);
        return;
    }
    read_object(json, node, depth, panel);
    panel_json_validate(json, node, panel);
    if (!*panel->name)
        TEXT_FORMAT(panel->name, "%dx%d panel", panel->width, panel->height);
}

void panel_read_draft(Json *json, PanelSpec *panel) {
    *panel = panel_spec_unknown(UNKNOWN, UNKNOWN);
    if (holds_a_panel(json))
        read_object(json, json->root, 0, panel);
    if (panel->width != UNKNOWN && panel->height != UNKNOWN)
        panel_json_validate(json, json->root, panel);
}

void panel_read(Json *json, const cJSON *node, PanelSpec *panel) {
    read_panel(json, node, 0, panel);
    /* The caller carries on after a failure, and needs a panel to do it with. */
    if (json->failed)
        *panel = panel_spec_unknown(PANEL_MIN_SIDE, PANEL_MIN_SIDE);
}
