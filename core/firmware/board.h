/* A running board: its circuits and its firmware, for any BoardSpec.
 *
 * Things happen to a board through the calls below and through its own events on the clock. After
 * each, board_update() brings every part into line with the settings and the signals, so no part
 * needs to know what can change the things that it depends on. Registers and OSD are worked out
 * only when somebody looks.
 */
#pragma once

#include "core/firmware/backlight.h"
#include "core/firmware/control/ddc.h"
#include "core/firmware/control/keypad.h"
#include "core/firmware/control/menu.h"
#include "core/firmware/control/serial.h"
#include "core/firmware/inputs.h"
#include "core/firmware/picture/registers.h"
#include "core/firmware/power.h"

/* The board starts without its DC supply, and must not move in memory. */
void board_init(Board *board, const BoardSpec *spec, Clock *clock, const Wiring *wiring,
                BoardHooks hooks);
void board_free(Board *board);

void board_set_wiring(Board *board, const Wiring *wiring);
void board_set_sensors(Board *board, const Sensors *sensors);
void board_set_feedback(Board *board, PanelFeedback feedback);

typedef struct {
    Output output;
    PanelPins pins;
} BoardForecast;

/* What the firmware drives once it is up and has lit the panel, with these settings over the
 * factory's. It is worked out even for wiring on which the board would not start. */
BoardForecast board_forecast(const BoardSpec *spec, const Wiring *wiring, LinkType connector,
                             const Assignment *settings, int setting_count);

/* Boot, power sequence, port switching, source search, passing banners and replies are over. */
bool board_settled(const Board *board);
