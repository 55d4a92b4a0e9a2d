/* What a sheet says in words: the panel's size, link, channels, depth and mapping. */
#pragma once

#include "io/panel/sheet/lines.h"

void sheet_state_size(const Sheet *sheet);
/* After the size and the pin table, which it checks itself against. */
void sheet_state_link(const Sheet *sheet);
