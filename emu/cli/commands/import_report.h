/* What `dvemu import` tells its user. */
#pragma once

#include "io/panel/reading.h"

/* Each figure beside its line, then the disputed and the unknown. `written` may be NULL. */
void print_import_report(const PanelReading *reading, const char *written);
/* To stderr: only what keeps a figure, or the panel, from being used. */
void print_import_warnings(const PanelReading *reading);
