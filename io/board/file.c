#include "io/board/file.h"

#include <string.h>

#include "io/base/assets.h"
#include "io/board/reader.h"

#define BOARDS "boards/"
#define FAMILIES "families/"
#define CONNECTORS "connectors/"
#define SUFFIX ".json"

enum { MOST_EXTENSIONS = 8 };

static const Asset *builtin_asset(int index) {
    for (int i = 0; i < asset_count; i++) {
        if (strncmp(assets[i].name, BOARDS, strlen(BOARDS)) == 0 && index-- == 0)
            return &assets[i];
    }
    return NULL;
}

const char *board_builtin_name(int index, char name[32]) {
    const Asset *asset = builtin_asset(index);
    if (!asset)
        return NULL;
    text_format(name, 32, "%.*s", (int)(strlen(asset->name) - strlen(BOARDS SUFFIX)),
                asset->name + strlen(BOARDS));
    return name;
}

bool board_is_path(const char *name) {
    return strpbrk(name, "/\\.") != NULL;
}

static bool has_title(const Asset *asset, const char *title) {
    Json json = {0};
    Error error;
    bool found = json_parse(&json, asset->name, asset->data, asset->size, &error) &&
                 name_equal(json_text(&json, json_get(json.root, "title"), ""), title);
    json_free(&json);
    return found;
}

static const Asset *find_builtin(const char *name, Error *error) {
    enum { MOST_BOARDS = 16 };
    char names[MOST_BOARDS][32];
    NameHint hint = {.given = name};
    int count = 0;
    for (; count < MOST_BOARDS && board_builtin_name(count, names[count]); count++) {
        if (name_equal(names[count], name))
            return builtin_asset(count);
        name_hint_add(&hint, names[count]);
    }
    for (int i = 0; i < count; i++) {
        if (has_title(builtin_asset(i), name))
            return builtin_asset(i);
    }
    name_hint_fail(&hint, "board", error);
    return NULL;
}

static bool load_document(Json *json, const char *name, int depth, Error *error);

static void put_under(Json *json, Json *base) {
    json_merge(base, json);
    json_free(json);
    *json = *base;
}

/* NULL adds nothing. */
static bool put_asset_under(Json *json, const Asset *asset, Error *error) {
    if (!asset)
        return true;
    Json base = {.loader = json->loader};
    bool parsed = json_parse(&base, asset->name, asset->data, asset->size, error);
    if (parsed)
        put_under(json, &base);
    else
        json_free(&base);
    return parsed;
}

/* A built-in board keeps its connectors in a file of their own, under the same name. */
static bool add_connectors(Json *json, const Asset *board, Error *error) {
    char name[64];
    TEXT_FORMAT(name, CONNECTORS "%s", board->name + strlen(BOARDS));
    return put_asset_under(json, asset_find(name), error);
}

/* Puts what the boards of its family share underneath the document. */
static bool add_family(Json *json, Error *error) {
    const cJSON *family = json_get(json->root, "family");
    char name[64];
    TEXT_FORMAT(name, FAMILIES "%s" SUFFIX, json_text(json, family, ""));
    const Asset *asset = asset_find(name);
    if (family && !asset)
        json_fail(json, family, "unknown family '%.40s'", json_text(json, family, ""));
    if (!asset || json->failed)
        return json_ok(json, error);
    return put_asset_under(json, asset, error) &&
           put_asset_under(json, asset_find(CONNECTORS "pin-tables" SUFFIX), error);
}

/* Puts what the document extends underneath it. */
static bool add_base(Json *json, int depth, Error *error) {
    json_map(json, json->root);
    json_check_version(json, json->root, BOARD_VERSION);
    const cJSON *extends = json_get(json->root, "extends");
    const char *name = json_text(json, extends, NULL);
    if (name && depth == MOST_EXTENSIONS)
        json_fail(json, extends, "the files extend each other in a circle, or more than %d deep",
                  MOST_EXTENSIONS);
    if (!name || json->failed)
        return json_ok(json, error) && add_family(json, error);
    Json base = {.loader = json->loader};
    bool loaded = load_document(&base, board_is_path(name) ? json_path(json, extends).text : name,
                                depth + 1, error);
    if (loaded) {
        put_under(json, &base);
        return true;
    }
    json_free(&base);
    if (depth == 0) {
        json_fail(json, extends, "%s", error->message);
        json_ok(json, error);
    }
    return false;
}

static bool load_document(Json *json, const char *name, int depth, Error *error) {
    if (board_is_path(name))
        return json_load(json, json->loader, name, error) && add_base(json, depth, error);
    const Asset *asset = find_builtin(name, error);
    return asset && json_parse(json, asset->name, asset->data, asset->size, error) &&
           add_connectors(json, asset, error) && add_base(json, depth, error);
}

static void read_identity(BoardReader *reader, const cJSON *root) {
    Json *json = reader->json;
    BoardSpec *spec = reader->spec;
    json_object(json, root,
                JSON_KEYS("version", "extends", "family", "name", "title", "summary", "firmware",
                          "default_panel", "accessories", "audio_needs_accessory", "mode_tables",
                          "ports", "serial", "output", "supply", "jumpers", "voltages", "timings",
                          "leds", "times_ms", "overscan_percent", "light_curves", "eeprom",
                          "settings", "commands", "menu", "strings", "remote", "ddc",
                          "operating_celsius", "cautions", "connectors", "pin_tables"));
    spec->name = reader_text(reader, json_need(json, root, "name"), "");
    spec->title = reader_text(reader, json_get(root, "title"), spec->name);
    spec->summary = reader_text(reader, json_get(root, "summary"), "");
    spec->default_panel = reader_text(reader, json_get(root, "default_panel"), "generic-1920x1080");
    spec->controls.firmware = reader_text(reader, json_get(root, "firmware"), "");
}

enum { IDENTITY = 1, EVERYTHING = INT32_MAX };

/* Reads that many parts, of which a document that failed to load has none, and frees it. */
static BoardSpec *read_document(Json *json, int part_count, Error *error) {
    static void (*const parts[])(BoardReader *, const cJSON *) = {
        read_identity,     read_ports,           read_hardware,  read_jumpers,
        read_panel_tables, read_settings,        link_settings,  read_commands,
        read_menu,         read_remote_controls, read_languages, read_connectors,
    };
    BoardReader reader = {.json = json, .spec = NEW(BoardSpec)};
    for (int i = 0; !json->failed && i < min_int(part_count, COUNT_OF(parts)); i++)
        parts[i](&reader, json->root);
    if (part_count == 0 || !json_ok(json, error)) {
        board_spec_free(reader.spec);
        reader.spec = NULL;
    }
    json_free(json);
    return reader.spec;
}

BoardSpec *board_load_for(Json *owner, const char *name, Error *error) {
    Json json = {.loader = owner->loader};
    bool loaded = load_document(&json, name, 0, error);
    path_list_add_all(&owner->files, &json.files);
    return read_document(&json, loaded ? EVERYTHING : 0, error);
}

BoardSpec *board_load(const Loader *loader, const char *name, Error *error) {
    Json json = {.loader = loader};
    return read_document(&json, load_document(&json, name, 0, error) ? EVERYTHING : 0, error);
}

BoardSpec *board_load_identity(const char *name, Error *error) {
    Json json = {0};
    const Asset *asset = find_builtin(name, error);
    bool parsed = asset && json_parse(&json, asset->name, asset->data, asset->size, error);
    return read_document(&json, parsed ? IDENTITY : 0, error);
}

BoardSpec *board_parse(const char *name, const void *data, size_t size, Error *error) {
    Json json = {0};
    bool loaded = json_parse(&json, name, data, size, error) && add_base(&json, 0, error);
    return read_document(&json, loaded ? EVERYTHING : 0, error);
}
