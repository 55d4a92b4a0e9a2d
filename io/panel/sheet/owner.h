/* Whose voltage or current a row gives. Taking the backlight's 12 V for the panel's 3.3 V is the
 * worst that a reader of datasheets can do, so a row that could be either's is nobody's. */
#pragma once

#include "io/panel/sheet/row.h"

typedef enum { OF_NOBODY, OF_THE_PANEL, OF_THE_BACKLIGHT } Owner;

/* `group` is the owner of the rows just above, whose merged cell this row may share. */
Owner row_owner(const Sheet *sheet, const Row *row, Owner group);
/* Whether it is a supply's voltage at all, and no logic level, ripple or inner rail. */
bool row_is_supply(const Row *row);
/* Whether it is a supply's steady current. */
bool row_is_current(const Row *row);
