#include "core/signal/pins.h"

const char *const link_type_names[] = {"lvds", "ttl", "vbyone", "edp", NULL};
const char *const lvds_mapping_names[] = {"vesa", "jeida", NULL};
