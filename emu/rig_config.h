/* A rig as it was described: a board, a panel, the wiring between them, and what is plugged in. */
#pragma once

#include "core/sensors.h"
#include "core/wiring.h"
#include "io/json.h"
#include "io/source_open.h"
#include "panel/panel.h"

/* One entry of "inputs", with every default filled in. */
typedef struct {
    char *source; /* "pattern:NAME" or a path. NULL when nothing is plugged in. */
    Mode mode;
    Signal signal;
    Fit fit;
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
    Assignment *settings; /* Starting values. */
    int setting_count;
    char *nvram; /* The path of the saved settings, or NULL. */
} RigConfig;
