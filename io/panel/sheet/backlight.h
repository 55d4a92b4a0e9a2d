/* A backlight's control inputs, and bare LED strings. */
#pragma once

#include "io/panel/sheet/row.h"

void sheet_state_backlight_controls(const Sheet *sheet);
/* Whether the sheet shows that the strings come out with no driver before them. */
bool sheet_has_bare_leds(const Sheet *sheet);
