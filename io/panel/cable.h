/* The rig key "cable": faults between the board and the panel.
 *
 *     {"channels_swapped": true, "open": ["c0l1", "c1clk"], "reversed": "l3"}
 *
 * Pairs have the names of a trace's columns. Without a channel, a name means channel 0.
 */
#pragma once

#include "io/json/json.h"
#include "panel/cable.h"

/* Replaces the faults by pair, of which a NULL node has none, and leaves the leads. */
void cable_read(Json *json, const cJSON *node, PanelCable *cable);
/* Fails the document if the node names a pair that this panel does not have. */
void cable_check(Json *json, const cJSON *node, const PanelSpec *panel);
cJSON *cable_to_json(const PanelCable *cable);

/* Adds the pairs' names as a trace of that link has them, with commas between. */
void cable_add_names_on(Text *text, const PairSet *pairs, LinkType link);
/* The same as JSON has them, whatever the link. */
void cable_add_pair_names(Text *text, const PairSet *pairs);
