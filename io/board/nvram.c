#include "io/board/nvram.h"

#include <string.h>

#include "core/signal/modes.h"
#include "io/board/setting_json.h"
#include "io/json/read.h"

#define ANY_SLOT "*"

static void describe_slot(Text *text, const BoardSpec *spec, const Setting *setting, Slot slot) {
    if (slot == SLOT_ANY)
        text_add(text, ANY_SLOT);
    else if (setting->scope == PER_INPUT)
        text_add(text, "%s", spec->ports[slot].name);
    else if (setting->scope == PER_MODE)
        slot_describe_mode(text, slot);
    else
        setting_describe(text, &spec->settings[setting->scope_setting], (int)slot);
}

static bool parse_slot(const BoardSpec *spec, const Setting *setting, const char *name, Slot *slot,
                       Error *error) {
    int index = NONE;
    bool parsed = true;
    if (strcmp(name, ANY_SLOT) == 0) {
        *slot = SLOT_ANY;
    } else if (setting->scope == PER_BOARD) {
        parsed = error_set(error, "%s has one value for the whole board", setting->name);
    } else if (setting->scope == PER_MODE) {
        ModeRequest mode = {0};
        parsed = mode_parse(name, &mode) || error_set(error, "this is not the name of a mode");
        *slot = slot_of_mode(mode.width, mode.height, mode.interlaced,
                             scale_int(mode.refresh_millihz, 1, 1000));
    } else {
        parsed = setting->scope == PER_INPUT
                     ? spec_find_port(spec, name, &index, error)
                     : setting_parse(&spec->settings[setting->scope_setting], name, &index, error);
        *slot = index;
    }
    return parsed;
}

static void read_setting(Json *json, const cJSON *member, Store *store) {
    enum { MOST_SLOTS = 4096 };
    Error error;
    int index;
    if (!spec_find_setting(store->spec, member->string, &index, &error)) {
        json_fail(json, member, "%s", error.message);
        return;
    }
    const Setting *setting = &store->spec->settings[index];
    if (!cJSON_IsObject(member)) {
        store_preset(store, index, SLOT_ANY, setting_from_json(json, member, setting));
        return;
    }
    if (cJSON_GetArraySize(member) > MOST_SLOTS)
        json_fail(json, member, "a setting has at most %d values", MOST_SLOTS);
    for (const cJSON *cell = member->child; cell && !json->failed; cell = cell->next) {
        Slot slot = SLOT_ANY;
        if (parse_slot(store->spec, setting, cell->string, &slot, &error))
            store_preset(store, index, slot, setting_from_json(json, cell, setting));
        else
            json_fail(json, cell, "%s", error.message);
    }
}

/* Reads whole blocks, at most `size` bytes, and returns their number. */
static int read_blocks(Json *json, const cJSON *node, uint8_t *bytes, size_t block, size_t size) {
    const char *hex = json_text(json, node, "");
    size_t length = strlen(hex) / 2;
    bool sound = strlen(hex) % 2 == 0 && length > 0 && length <= size && length % block == 0;
    for (size_t i = 0; sound && i < length; i++) {
        int byte = protocol_read_hex((const uint8_t *)&hex[2 * i], 2);
        bytes[i] = (uint8_t)byte;
        sound = byte != NONE;
    }
    if (!sound)
        json_fail(json, node, "this must be hex digits, for a multiple of %zu bytes up to %zu",
                  block, size);
    return sound ? (int)(length / block) : 0;
}

static bool read_document(Json *json, Store *store, Error *error) {
    const BoardSpec *spec = store->spec;
    const cJSON *root = json_map(json, json->root);
    json_check_version(json, root, NVRAM_VERSION);
    json_object(json, root,
                JSON_KEYS("version", "board", "eeprom_writes", "settings", "gamma", "edids"));
    json_need(json, root, "version");
    const cJSON *board = json_need(json, root, "board");
    if (board && !name_equal(json_text(json, board, ""), spec->name))
        json_fail(json, board,
                  "these are the settings of the board '%.40s', and this rig has the %s",
                  json_text(json, board, ""), spec->name);
    store->writes = json_milli(json, json_need(json, root, "eeprom_writes"), NULL, 0,
                               INT64_C(1000000000000000), 0) /
                    1000;
    const cJSON *member;
    const cJSON *settings = json_map(json, json_need(json, root, "settings"));
    cJSON_ArrayForEach (member, settings)
        read_setting(json, member, store);
    if (json_get(root, "gamma"))
        read_blocks(json, json_get(root, "gamma"), (uint8_t *)store->gamma, sizeof(store->gamma),
                    sizeof(store->gamma));
    const cJSON *edids = json_map(json, json_get(root, "edids"));
    cJSON_ArrayForEach (member, edids) {
        int port;
        if (spec_find_port(spec, member->string, &port, error))
            store->edids[port].blocks = read_blocks(json, member, store->edids[port].bytes,
                                                    EDID_BLOCK, sizeof(store->edids[port].bytes));
        else
            json_fail(json, member, "%s", error->message);
    }
    return json_ok(json, error);
}

bool nvram_load(Store *store, const Loader *loader, const char *path, Error *error) {
    Json json = {0};
    bool loaded = json_load(&json, loader, path, error) && read_document(&json, store, error);
    json_free(&json);
    if (!loaded) {
        const BoardSpec *spec = store->spec;
        store_free(store);
        store_init(store, spec);
    }
    return loaded;
}

bool nvram_parse(Store *store, const char *name, const void *data, size_t size, Error *error) {
    Json json = {0};
    bool loaded = json_parse(&json, name, data, size, error) && read_document(&json, store, error);
    json_free(&json);
    return loaded;
}

static void add_hex(cJSON *object, const char *key, const uint8_t *bytes, size_t length) {
    char *hex = memory_alloc(2 * length + 1, 1);
    Text text = text_in(hex, 2 * length + 1);
    for (size_t i = 0; i < length; i++)
        text_add(&text, "%02X", bytes[i]);
    json_add_text(object, key, hex);
    memory_free(hex);
}

static void add_setting(cJSON *settings, const Store *store, int index) {
    const Setting *setting = &store->spec->settings[index];
    const CellList *list = &store->settings[index];
    if (list->count == 0 || setting->saving == SAVED_NEVER)
        return;
    if (setting->scope == PER_BOARD) {
        json_add(settings, setting->name, setting_to_json(setting, list->cells[0].saved));
        return;
    }
    cJSON *slots = json_add_object(settings, setting->name);
    for (int i = 0; i < list->count; i++) {
        char name[128];
        Text text = TEXT_IN(name);
        describe_slot(&text, store->spec, setting, list->cells[i].slot);
        json_add(slots, name, setting_to_json(setting, list->cells[i].saved));
    }
}

static bool gamma_is_linear(const Store *store) {
    for (int i = 0; i < 3 * GAMMA_POINTS; i++) {
        if (store->gamma[i / GAMMA_POINTS][i % GAMMA_POINTS] != i % GAMMA_POINTS)
            return false;
    }
    return true;
}

cJSON *nvram_to_json(const Store *store) {
    const BoardSpec *spec = store->spec;
    cJSON *root = json_new_object();
    json_add_number(root, "version", NVRAM_VERSION);
    json_add_text(root, "board", spec->name);
    json_add_number(root, "eeprom_writes", (double)store->writes);
    cJSON *settings = json_add_object(root, "settings");
    for (int i = 0; i < spec->setting_count; i++)
        add_setting(settings, store, i);
    if (!gamma_is_linear(store))
        add_hex(root, "gamma", (const uint8_t *)store->gamma, sizeof(store->gamma));
    cJSON *edids = NULL;
    for (int port = 0; port < spec->port_count; port++) {
        const Edid *edid = &store->edids[port];
        if (edid->blocks == 0)
            continue;
        edids = edids ? edids : json_add_object(root, "edids");
        add_hex(edids, spec->ports[port].name, edid->bytes, (size_t)edid->blocks * EDID_BLOCK);
    }
    return root;
}

bool nvram_save(const Store *store, const Loader *loader, const char *path, Error *error) {
    return json_save(nvram_to_json(store), loader, path, error);
}
