/* What a UART makes of bytes that were sent at another rate: it waits for a falling edge, and
 * samples the line in the middle of each of its own bits. Framing errors pass unnoticed. */
#pragma once

#include "core/base/bytes.h"

/* The bytes are sent 8N1 with no gaps, and the line then rests. */
void wrong_baud_receive(const uint8_t *data, size_t length, int sent_baud, int read_baud,
                        Bytes *received);
