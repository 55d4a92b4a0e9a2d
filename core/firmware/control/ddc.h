/* DDC/CI: MCCS packets on the video cable's I2C bus, for boards whose file lists controls. */
#pragma once

#include "core/firmware/state.h"

enum { DDC_DISPLAY = 0x6E, DDC_HOST = 0x51, DDC_GET_VCP = 0x01, DDC_SET_VCP = 0x03 };

/* Fills an empty message with the addresses, the length, the payload and the checksum. */
void ddc_frame_request(Bytes *message, const uint8_t *payload, size_t length);

/* `message` is a whole write, from the address 0x6E to the checksum. `reply` gets the whole read
 * that follows, from 0x6E on: the null message where there is nothing to say. It stays empty when
 * the board does not acknowledge its address. */
void ddc_exchange(Board *board, const uint8_t *message, size_t length, Bytes *reply);
