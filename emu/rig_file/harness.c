#include "emu/rig_file/harness.h"

#include "emu/diagnosis/harness/report.h"
#include "io/json/read.h"
#include "io/panel/file.h"

static void lay_as_made_for(Json *json, const cJSON *node, const Setup *setup, Harness *harness) {
    PanelSpec other;
    panel_read(json, node, &other);
    if (json->failed)
        return;
    Setup theirs = setup_new(setup->board, &other, &setup->wiring);
    Harness made = harness_advised(&theirs);
    if (!harness->has_pinout || !made.has_pinout)
        json_fail(json, node, "%s has no \"pinout\"",
                  made.has_pinout ? setup->panel.name : other.name);
    for (Wire *wire = harness->of; wire < harness->of + harness->count; wire++) {
        int same_pin = harness_find_key(&made, wire->key);
        if (wire->panel_pin)
            wire->actual = same_pin == NONE ? NULL : made.of[same_pin].advised;
    }
}

static void fail_at_key(Json *json, const cJSON *member, const Harness *harness) {
    NameHint hint = {.given = member->string};
    Error error;
    for (int i = 0; i < harness->count; i++)
        name_hint_add(&hint, harness->of[i].key);
    name_hint_fail(&hint, "wire", &error);
    if (*member->string < '0' || *member->string > '9')
        json_fail(json, member, "%s", error.message);
    else if (harness->has_pinout)
        json_fail(json, member, "the panel's \"pinout\" has no such pin");
    else
        json_fail(json, member,
                  "the panel has no \"pinout\". Give it one, or name the wire as 'dvemu harness' "
                  "does, such as \"%s\"",
                  harness->of[0].key);
}

static void read_wire(Json *json, const cJSON *member, const BoardSpec *board, Harness *harness) {
    int index = harness_find_key(harness, member->string);
    if (index == NONE) {
        fail_at_key(json, member, harness);
        return;
    }
    Wire *wire = &harness->of[index];
    const char *place = json_text(json, member, "");
    Error error;
    if (name_equal(place, "open"))
        wire->actual = NULL;
    else if (name_equal(place, "advised"))
        wire->actual = wire->advised;
    else if (!(wire->actual = connectors_find_pin(&board->connectors, place, &error)))
        json_fail(json, member, "%s", error.message);
}

void rig_read_harness(Json *json, const cJSON *node, RigConfig *config) {
    if (json->failed || (!node && !config->panel.option_count))
        return;
    Setup setup = setup_of_config(config);
    bool afresh = node && cJSON_IsString(node) && name_equal(node->valuestring, "advised");
    Harness harness = afresh ? harness_advised(&setup) : harness_as_made(&setup);
    const cJSON *member, *object = afresh ? NULL : json_map(json, node);
    const cJSON *made_for = json_get(object, "made_for");
    if (made_for)
        lay_as_made_for(json, made_for, &setup, &harness);
    cJSON_ArrayForEach (member, object)
        if (member != made_for && !name_equal(member->string, "comment") && !cJSON_IsNull(member))
            read_wire(json, member, config->spec, &harness);
    harness_fit(&harness, &setup);
    if (!json->failed)
        config->cable = setup.cable;
}

cJSON *rig_harness_to_json(const RigConfig *config) {
    Setup setup = setup_of_config(config);
    Harness harness = harness_as_made(&setup);
    return harness_to_json(&harness, false);
}
