/* DDC/CI: MCCS packets on the video cable's I2C bus, for boards whose file lists controls. */
#pragma once

#include "core/firmware/power.h"

/* `message` is a whole write, from the address 0x6E to the checksum. `reply` gets the whole read
 * that follows, from 0x6E on: the null message where there is nothing to say. It stays empty when
 * the board does not acknowledge its address. */
void ddc_exchange(Board *board, const uint8_t *message, size_t length, Bytes *reply);
