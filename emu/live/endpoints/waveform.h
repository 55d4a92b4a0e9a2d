/* What a UART makes of bytes that were sent with other settings than its own.
 *
 * It waits for a falling edge, and samples the line in the middle of each of its own bits. It looks
 * at one stop bit, however many it is set to send, so extra ones are only a rest on the line.
 */
#pragma once

#include "core/base/bytes.h"
#include "io/ports/framing.h"

typedef struct {
    Bytes all;    /* Whatever it read. */
    Bytes framed; /* Those whose stop bit was high. */
    int parity_errors;
} Reception;

/* The bytes are sent with no gaps, and the line then rests. */
Reception waveform_receive(const uint8_t *data, size_t length, Framing sender, Framing reader);
void reception_free(Reception *reception);
