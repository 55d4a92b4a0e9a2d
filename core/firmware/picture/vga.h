/* The VGA converter: its registers from the settings, and the settings from its measurements. */
#pragma once

#include "core/firmware/state.h"

/* For a VGA port that has a signal. */
AdcRegisters vga_registers(const Board *board, int port);
/* For any port that has a signal: its active width, as the firmware takes it. */
int vga_nominal_width(const Board *board, int port);

/* Both fail unless the main window is locked to VGA, and on a picture that gives them no hold. */
bool vga_auto_setup(Board *board);
bool vga_auto_gain(Board *board);
