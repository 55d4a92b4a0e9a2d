/* The keys of a rig file, read into a config. docs/rigs.md has the format. */
#pragma once

#include "emu/rig/config.h"
#include "io/json/json.h"

#define DEFAULT_BOARD "hsp-1920"

enum { RIG_VERSION = 1 };

/* The last few are a scenario's, which a rig passes over. */
extern const char *const rig_keys[];
extern const char *const sensor_names[];

/* Fills a config that needs rig_config_free() even when this fails. The document needs a
 * loader. */
bool rig_config_read(Json *json, RigConfig *config, Error *error);

/* The document's board, or NULL. `name`, which may be NULL, gets the config's `board_name`. */
BoardSpec *rig_read_board(Json *json, char **name);
/* The document's panel, or the board's default one. */
void rig_read_panel(Json *json, const BoardSpec *spec, PanelSpec *panel);
/* These read one key's value over what the config has. A failure sticks in the document. */
void rig_read_jumpers(Json *json, const cJSON *node, const BoardSpec *spec, JumperSet *jumpers);
void rig_read_sensors(Json *json, const cJSON *node, RigConfig *config);
int rig_read_volts(Json *json, const cJSON *node, int fallback_mv);
/* One member of "settings". */
bool rig_read_assignment(Json *json, const cJSON *member, const BoardSpec *spec,
                         Assignment *assignment);
