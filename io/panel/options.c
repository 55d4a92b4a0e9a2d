#include "io/panel/options.h"

#include <stdlib.h>

#include "io/json/read.h"

static const char *const levels[] = {"low", "high", NULL};

/* The first effect of the same sort. */
static int sort_of(int effect) {
    return effect >= OPTION_VESA    ? OPTION_VESA
           : effect >= OPTION_6_BIT ? OPTION_6_BIT
                                    : OPTION_NORMAL;
}

static PanelOption read_option(Json *json, const cJSON *member) {
    char *end;
    long pin = strtol(member->string, &end, 10);
    if (*end || pin < 1 || pin > PANEL_MAX_PINS)
        json_fail(json, member, "the key must be a pin of the panel from 1 to %d", PANEL_MAX_PINS);
    const cJSON *node = json_object(json, member, JSON_KEYS("low", "high", "open", "use"));
    PanelOption option = {.pin = json->failed ? 1 : (int)pin};
    for (int level = 0; node && level < 2; level++)
        option.effect[level] =
            json_enum(json, json_need(json, node, levels[level]), option_effect_names, "effect", 0);
    option.open_level = json_enum(json, json_get(node, "open"), levels, "level", UNKNOWN);
    option.used_level = json_enum(json, json_get(node, "use"), levels, "level", UNKNOWN);
    if (option.effect[0] == option.effect[1] ||
        sort_of(option.effect[0]) != sort_of(option.effect[1]))
        json_fail(
            json, member,
            "\"low\" and \"high\" must select two scan directions, two depths or the two mappings");
    if (option.used_level != UNKNOWN && sort_of(option.effect[0]) != OPTION_NORMAL)
        json_fail(json, json_get(node, "use"),
                  "only a scan pin takes this; \"bits\" and \"mapping\" choose the others' levels");
    return option;
}

void panel_options_read(Json *json, const cJSON *node, PanelSpec *panel) {
    const cJSON *member, *object = json_map(json, node);
    cJSON_ArrayForEach (member, object) {
        if (name_equal(member->string, "comment") || cJSON_IsNull(member))
            continue;
        PanelOption option = read_option(json, member);
        const PanelOption *before = panel_option_at(panel, option.pin);
        if (!before && panel->option_count == PANEL_MAX_OPTIONS)
            json_fail(json, member, "a panel has at most %d option pins", PANEL_MAX_OPTIONS);
        if (json->failed)
            return;
        panel->options[before ? before - panel->options : panel->option_count++] = option;
    }
}

cJSON *panel_options_to_json(const PanelSpec *panel) {
    cJSON *object = panel->option_count ? json_new_object() : NULL;
    for (int i = 0; i < panel->option_count; i++) {
        const PanelOption *option = &panel->options[i];
        char key[4];
        TEXT_FORMAT(key, "%d", option->pin);
        cJSON *item = json_add_object(object, key);
        for (int level = 0; level < 2; level++)
            json_add_text(item, levels[level], option_effect_names[option->effect[level]]);
        json_add_text(item, "open",
                      option->open_level == UNKNOWN ? NULL : levels[option->open_level]);
        json_add_text(item, "use",
                      option->used_level == UNKNOWN ? NULL : levels[option->used_level]);
    }
    return object;
}
