/* A sheet's electrical tables: the panel's supply and its backlight. */
#pragma once

#include "io/panel/sheet/lines.h"

void sheet_state_power(const Sheet *sheet);
