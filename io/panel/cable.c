#include "io/panel/cable.h"

#include <string.h>

#include "io/json/read.h"
#include "video/link/link.h"

typedef struct {
    int channel, pair;
} Pair;

typedef struct {
    char text[16];
} PairName;

static PairName pair_name(Pair pair, bool with_channel) {
    PairName name;
    Text text = TEXT_IN(name.text);
    if (with_channel)
        text_add(&text, "c%d", pair.channel);
    if (pair.pair == PAIR_CLOCK)
        text_add(&text, "clk");
    else
        text_add(&text, "l%d", pair.pair);
    return name;
}

/* Only serial links have lanes past LVDS's, and they have no channels. */
static PairName usual_name(Pair pair) {
    return pair_name(pair, pair.pair < LVDS_MAX_LANES || pair.pair == PAIR_CLOCK);
}

static PairName name_on(Pair pair, LinkType link) {
    bool serial_lane = link_is_serial(link) && pair.channel == 0 && pair.pair != PAIR_CLOCK;
    return serial_lane ? pair_name(pair, false) : usual_name(pair);
}

static bool read_pair(Json *json, const cJSON *node, Pair *found) {
    const char *name = json_text(json, node, "");
    for (Pair pair = {0}; pair.channel < CABLE_CHANNELS; pair.channel++)
        for (pair.pair = 0; pair.pair <= PAIR_CLOCK; pair.pair++)
            if (name_equal(name, usual_name(pair).text) ||
                (!pair.channel && name_equal(name, pair_name(pair, false).text))) {
                *found = pair;
                return true;
            }
    json_fail(json, node,
              "unknown pair '%s'. Write c0l0 to c7l4 or c0clk to c7clk for LVDS, and l0 to l15 "
              "for V-by-One and eDP",
              name);
    return false;
}

static PairSet read_pairs(Json *json, const cJSON *node) {
    PairSet set = {0};
    Pair pair;
    JSON_EACH (item, node)
        if (read_pair(json, item, &pair))
            set.of_channel[pair.channel] |= 1U << pair.pair;
    return set;
}

void cable_read(Json *json, const cJSON *node, PanelCable *cable) {
    node = json_object(json, node, JSON_KEYS("channels_swapped", "open", "reversed"));
    cable->channels_swapped = json_bool(json, json_get(node, "channels_swapped"), false);
    cable->open = read_pairs(json, json_get(node, "open"));
    cable->reversed = read_pairs(json, json_get(node, "reversed"));
}

static void check_pairs(Json *json, const cJSON *node, const PanelSpec *spec) {
    PairSet all;
    memset(&all, 0xFF, sizeof all);
    PairSet own = pair_set_on(&all, spec);
    Pair pair;
    JSON_EACH (item, node) {
        if (!read_pair(json, item, &pair) || pair_set_has(&own, pair.channel, pair.pair))
            continue;
        char names[400];
        Text text = TEXT_IN(names);
        cable_add_names_on(&text, &own, (LinkType)spec->link);
        json_fail(json, item, "the panel has no pair %s. It has %s",
                  name_on(pair, (LinkType)spec->link).text, names);
    }
}

void cable_check(Json *json, const cJSON *node, const PanelSpec *panel) {
    PanelSpec spec = panel_spec_with_usual_link(panel);
    const cJSON *reversed = json_get(node, "reversed");
    if (spec.link == LINK_TTL && json_count(reversed))
        json_fail(json, reversed, "a TTL panel's wires have no polarity to reverse");
    check_pairs(json, json_get(node, "open"), &spec);
    check_pairs(json, reversed, &spec);
}

static cJSON *pairs_to_json(const PairSet *pairs) {
    cJSON *list = json_new_list();
    for (Pair pair = {0}; pair.channel < CABLE_CHANNELS; pair.channel++)
        for (pair.pair = 0; pair.pair <= PAIR_CLOCK; pair.pair++)
            if (pair_set_has(pairs, pair.channel, pair.pair))
                json_append(list, json_new_text(usual_name(pair).text));
    return list;
}

cJSON *cable_to_json(const PanelCable *cable) {
    cJSON *object = json_new_object();
    json_add_bool(object, "channels_swapped", cable->channels_swapped);
    json_add(object, "open", pairs_to_json(&cable->open));
    json_add(object, "reversed", pairs_to_json(&cable->reversed));
    return object;
}

void cable_add_names_on(Text *text, const PairSet *pairs, LinkType link) {
    const char *comma = "";
    for (Pair pair = {0}; pair.channel < CABLE_CHANNELS; pair.channel++)
        for (pair.pair = 0; pair.pair <= PAIR_CLOCK; pair.pair++)
            if (pair_set_has(pairs, pair.channel, pair.pair)) {
                text_add(text, "%s%s", comma, name_on(pair, link).text);
                comma = ", ";
            }
}

void cable_add_pair_names(Text *text, const PairSet *pairs) {
    cable_add_names_on(text, pairs, LINK_LVDS);
}
