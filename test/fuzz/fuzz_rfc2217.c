/* What an RFC 2217 client sends, down to the waveform that its settings give. */
#include <stdlib.h>

#include "emu/live/endpoints/waveform.h"
#include "io/ports/rfc2217.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const Framing board = framing_8n1(9600);
    Rfc2217 session;
    Bytes serial = {0}, out = {0};
    rfc2217_begin(&session, board, &out);
    for (size_t at = 0; at < size; serial.length = 0) {
        size_t used = rfc2217_read(&session, data + at, size - at, &serial, &out);
        if (used == 0)
            abort();
        at += used;
        Reception there = waveform_receive(serial.data, serial.length, session.framing, board);
        Reception back = waveform_receive(serial.data, serial.length, board, session.framing);
        reception_free(&there);
        reception_free(&back);
    }
    bytes_free(&serial);
    bytes_free(&out);
    return 0;
}
