#include "emu/state/state.h"

#include <stdlib.h>
#include <string.h>

#include "emu/rig_file/write.h"
#include "io/json/read.h"

static cJSON *state_time(const Rig *rig) {
    return json_new_number((double)rig->clock.now / MILLISECOND);
}

static cJSON *state_settled(const Rig *rig) {
    return json_new_bool(rig_settled(rig));
}

static cJSON *state_board(const Rig *rig) {
    return json_new_text(rig->config.spec->name);
}

static cJSON *state_supply(const Rig *rig) {
    return json_new_number(rig->config.wiring.supply_mv / 1000.0);
}

static cJSON *state_sensors(const Rig *rig) {
    return rig_sensors_to_json(&rig->config.sensors);
}

static cJSON *state_accessories(const Rig *rig) {
    return rig_accessories_to_json(rig->config.wiring.accessories);
}

/* Each bank is there whole, and switch by switch. */
static cJSON *state_jumpers(const Rig *rig) {
    const BoardSpec *spec = rig->config.spec;
    const JumperSet *jumpers = &rig->config.wiring.jumpers;
    cJSON *object = rig_jumpers_to_json(spec, jumpers);
    for (int j = 0; j < spec->jumper_count; j++) {
        for (int i = 0; i < spec->jumpers[j].switch_count; i++) {
            char name[64];
            TEXT_FORMAT(name, "%s.%d", spec->jumpers[j].name, i + 1);
            json_add_text(object, name, jumpers->state[j] >> i & 1 ? "on" : "off");
        }
    }
    return object;
}

static const struct {
    const char *name;
    cJSON *(*build)(const Rig *rig);
} branches[] = {
    {"time_ms", state_time},    {"settled", state_settled},   {"board", state_board},
    {"power", state_power},     {"supply", state_supply},     {"accessories", state_accessories},
    {"jumpers", state_jumpers}, {"sensors", state_sensors},   {"settings", state_settings},
    {"inputs", state_inputs},   {"osd", state_osd},           {"audio", state_audio},
    {"leds", state_leds},       {"counters", state_counters}, {"timing", state_timing},
    {"pins", state_pins},       {"panel", state_panel},       {"findings", state_findings},
    {"verdict", state_verdict},
};

static cJSON *list_item(const cJSON *list, const char *key, Error *error) {
    char *end;
    long index = strtol(key, &end, 10);
    int count = cJSON_GetArraySize(list);
    if (end != key && !*end && index >= 0 && index < count)
        return cJSON_GetArrayItem(list, (int)index);
    error_set(error, "there is no item '%s' in a list of %d, counted from 0", key, count);
    return NULL;
}

static cJSON *member_of(const cJSON *object, const char *key, Error *error) {
    NameHint hint = {.given = key};
    for (cJSON *member = object->child; member; member = member->next) {
        if (name_equal(member->string, key))
            return member;
        name_hint_add(&hint, member->string);
    }
    name_hint_fail(&hint, "key of the state", error);
    return NULL;
}

const cJSON *state_descend(const cJSON *node, const char *path, Error *error) {
    while (node && *path) {
        /* A key may have a dot of its own, as SW4.4 has. */
        size_t length = json_get(node, path) ? strlen(path) : strcspn(path, ".");
        char key[96];
        TEXT_FORMAT(key, "%.*s", (int)length, path);
        path += length + (path[length] == '.');
        node = cJSON_IsArray(node) ? list_item(node, key, error) : member_of(node, key, error);
    }
    return node;
}

cJSON *state_get(const Rig *rig, const char *path, Error *error) {
    char first[96];
    TEXT_FORMAT(first, "%.*s", (int)strcspn(path, "."), path);
    cJSON *tree = json_new_object();
    for (int i = 0; i < COUNT_OF(branches); i++) {
        bool wanted = !*path || name_equal(branches[i].name, first);
        json_add(tree, branches[i].name, wanted ? branches[i].build(rig) : json_new_null());
    }
    const cJSON *found = state_descend(tree, path, error);
    cJSON *value = found ? json_copy(found) : NULL;
    json_delete(tree);
    return value;
}
