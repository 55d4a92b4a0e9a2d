/* All that the firmware tells the scaler chip, worked out when somebody looks. */
#pragma once

#include "core/firmware/state.h"

void board_registers(const Board *board, ScalerRegisters *registers);
