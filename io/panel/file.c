#include "io/panel/file.h"

#include <string.h>

#include "io/base/encoding.h"
#include "io/json/read.h"
#include "io/panel/catalogue.h"
#include "io/panel/import.h"

enum { MAX_EXTENDS = 8 };

static void read_panel(Json *json, const cJSON *node, int depth, PanelSpec *panel);

/* `owner` is the document that names this file, and is told of those that it extends. */
static bool parse_json(const char *path, const char *text, int depth, PanelSpec *panel, Json *owner,
                       Error *error) {
    Json json = {.loader = owner->loader};
    bool ok = json_parse(&json, path, text, strlen(text), error);
    if (ok) {
        if (json_get(json.root, "board") || json_get(json.root, "panel"))
            json_fail(&json, json.root, "this is a rig, not a panel; give it without --panel");
        if (json_map(&json, json.root))
            read_panel(&json, json.root, depth, panel);
        ok = json_ok(&json, error);
    }
    path_list_add_all(&owner->files, &json.files);
    json_free(&json);
    return ok;
}

/* Device-tree source may open with a comment too, but never goes on with a brace. */
static bool looks_like_json(const char *text) {
    while (text) {
        text += strspn(text, " \t\n");
        if (strncmp(text, "//", 2) == 0)
            text = strchr(text, '\n');
        else if (strncmp(text, "/*", 2) == 0)
            text = (text = strstr(text + 2, "*/")) ? text + 2 : NULL;
        else
            return *text == '{' || strncmp(text, "```json", 7) == 0;
    }
    return false;
}

static bool import_text(const char *text, PanelSpec *panel, int *line, Error *error) {
    Bytes edid = {0};
    int edid_count = edid_from_hex_dump(text, &edid);
    bool ok = edid_count > 0 && panel_from_edid(edid.data, edid.length, panel, error);
    bytes_free(&edid);
    if (ok && edid_count > 1) {
        size_t length = strlen(panel->note);
        text_format(panel->note + length, sizeof panel->note - length,
                    "%sThis is the first of %d EDIDs in the file.", length ? " " : "", edid_count);
    }
    if (edid_count > 0)
        return ok;
    if (strstr(text, "panel-lvds") || strstr(text, "hactive") || strstr(text, "compatible"))
        return panel_from_device_tree(text, panel, line, error);
    if (text_has_modeline(text))
        return panel_from_modeline(text, panel, line, error);
    if (!text[strspn(text, " \t\n")])
        return error_set(error, "the file is empty");
    return error_set(error, "this is not panel JSON, an EDID or its hex dump (00 ff ff ff ff ff ff "
                            "00 ...), device-tree source or a modeline");
}

static bool decode_text(const uint8_t *data, size_t size, Bytes *text, Error *error) {
    if (size >= 4 && memcmp(data, "\xD0\x0D\xFE\xED", 4) == 0)
        return error_set(error, "this is a compiled device tree; 'dtc -I dtb -O dts' gives source");
    return encoding_to_utf8(data, size, text, error) ||
           error_set(error, "this is a binary file, and not an EDID, which begins with 00 ff ff ff "
                            "ff ff ff 00");
}

static bool parse(const char *path, const uint8_t *data, size_t size, int depth, PanelSpec *panel,
                  Json *owner, Error *error) {
    Bytes text = {0};
    int line = 0;
    bool is_json = false;
    bool ok = false;
    if (edid_has_header(data, size)) {
        ok = panel_from_edid(data, size, panel, error);
    } else if (decode_text(data, size, &text, error) && text.data) {
        is_json = looks_like_json((char *)text.data);
        ok = is_json ? parse_json(path, (char *)text.data, depth, panel, owner, error)
                     : import_text((char *)text.data, panel, &line, error);
    }
    bytes_free(&text);
    if (ok || is_json)
        return ok;
    return line ? error_prefix(error, "%s:%d", path, line) : error_prefix(error, "%s", path);
}

bool panel_parse(const Loader *loader, const char *path, const uint8_t *data, size_t size,
                 PanelSpec *panel, Error *error) {
    Json owner = {.loader = loader};
    bool ok = parse(path, data, size, 0, panel, &owner, error);
    json_free(&owner);
    return ok;
}

static bool is_plainly_a_path(const char *name) {
    static const char *const endings[] = {".json", ".bin",  ".edid", ".hex", ".txt",
                                          ".dts",  ".dtsi", ".dtso", NULL};
    const char *ending = strrchr(name, '.');
    return strpbrk(name, "/\\") || (ending && name_find(endings, ending) != NONE);
}

static void read_named(Json *json, const cJSON *node, int depth, PanelSpec *panel) {
    const char *name = json_text(json, node, "");
    Path path = json_path(json, node);
    Bytes contents = {0};
    Error error;
    bool ok;
    PathKind found = json_look(json, path.text);
    if (is_plainly_a_path(name) || (found != PATH_ABSENT && found != PATH_FOLDER)) {
        ok = json_read_file(json, path.text, PANEL_FILE_MAX_BYTES, &contents, &error) &&
             parse(path.text, contents.data, contents.length, depth, panel, json, &error);
    } else {
        ok = panel_catalogue_find(name, panel, &error);
    }
    bytes_free(&contents);
    if (!ok)
        json_fail(json, node, "%s", error.message);
}

static void read_panel(Json *json, const cJSON *node, int depth, PanelSpec *panel) {
    *panel = panel_spec_unknown(UNKNOWN, UNKNOWN);
    if (!cJSON_IsObject(node)) {
        read_named(json, node, depth, panel);
        return;
    }
    const cJSON *base = json_get(node, "extends");
    if (base && depth == MAX_EXTENDS)
        json_fail(json, base, "panels extend each other in a circle, or more than %d deep",
                  MAX_EXTENDS);
    else if (base)
        read_named(json, base, depth + 1, panel);
    panel_json_read(json, node, panel);
    panel_json_validate(json, node, panel);
    if (!*panel->name)
        TEXT_FORMAT(panel->name, "%dx%d panel", panel->width, panel->height);
}

void panel_read(Json *json, const cJSON *node, PanelSpec *panel) {
    read_panel(json, node, 0, panel);
    /* The caller carries on after a failure, and needs a panel to do it with. */
    if (json->failed)
        *panel = panel_spec_unknown(PANEL_MIN_SIDE, PANEL_MIN_SIDE);
}
