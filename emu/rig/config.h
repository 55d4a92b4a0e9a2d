/* A rig as it was described: a board, a panel, the wiring between them, and what is plugged in. */
#pragma once

#include "core/signal/sensors.h"
#include "core/spec/wiring.h"
#include "io/json/json.h"
#include "io/media/footage_file.h"
#include "panel/panel.h"

#define DEFAULT_BOARD "hsp-1920"

enum { RIG_VERSION = 1 };

/* One entry of "inputs". Its defaults are filled in when it is plugged in. */
typedef struct {
    char *source;    /* "pattern:NAME" or a path. NULL when nothing is plugged in. */
    bool mode_named; /* Otherwise the mode follows the picture's size or the board's EDID. */
    Mode mode;
    Signal signal;
    Fit fit;
    Footage *footage;
    Time plugged_at;
} InputConfig;

typedef struct {
    char *board_name; /* A built-in board's name, or the path of its file. */
    BoardSpec *spec;
    PanelSpec panel;
    PanelCable cable;
    bool custom_timing;
    bool accessories_named; /* Otherwise add-ons are fitted as the rig comes to need them. */
    Wiring wiring;
    Sensors sensors;
    InputConfig inputs[MAX_PORTS];
    int first_input;      /* The port named first, or NONE. */
    Assignment *settings; /* Starting values. */
    int setting_count;
    char *nvram;    /* The path of the saved settings, or NULL. */
    PathList files; /* Those that describe it. */
} RigConfig;

/* The keys of a rig file. The last few are a scenario's, which a rig passes over. */
extern const char *const rig_keys[];

/* Fills a config that needs rig_config_free() even when this fails. */
bool rig_config_read(Json *json, RigConfig *config, Error *error);
void rig_config_free(RigConfig *config);
/* Fails if the rig is made from that file, or shows it, so that no output replaces an input. */
bool rig_config_may_write(const RigConfig *config, const char *path, Error *error);
/* A rig file with every default filled in, the panel written out and paths made absolute. */
cJSON *rig_config_to_json(const RigConfig *config);

cJSON *rig_jumpers_to_json(const BoardSpec *spec, const JumperSet *jumpers);
cJSON *rig_sensors_to_json(const Sensors *sensors);
cJSON *rig_accessories_to_json(unsigned accessories);

/* Fits the add-ons that the inputs and settings need, unless the rig names its own. */
void rig_config_fit_accessories(RigConfig *config);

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

extern const char *const sensor_names[];
