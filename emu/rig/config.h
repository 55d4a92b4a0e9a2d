/* A rig as it was described: a board, a panel, the wiring between them, and what is plugged in. */
#pragma once

#include "core/signal/sensors.h"
#include "core/spec/wiring.h"
#include "io/base/loader.h"
#include "io/base/path_list.h"
#include "panel/panel.h"
#include "video/source/source.h"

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
    char *nvram;          /* The path of the saved settings, or NULL. */
    const Loader *loader; /* For that file, and for whatever a step names. */
    PathList files;       /* Those that describe it. */
} RigConfig;

void input_config_free(InputConfig *input);
void rig_config_free(RigConfig *config);

/* Fits the add-ons that the inputs and settings need, unless the rig names its own. */
void rig_config_fit_accessories(RigConfig *config);
