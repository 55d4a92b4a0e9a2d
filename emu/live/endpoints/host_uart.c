#include "emu/live/endpoints/host_uart.h"

#include <stdlib.h>
#include <string.h>

#include "emu/live/endpoints/waveform.h"

/* Two UARTs agree while their rates are this close. */
enum { BAUD_TOLERANCE_PERCENT = 3, LONGEST_BURST = 4096 };

static Framing board_framing(const HostUart *uart) {
    return framing_8n1(uart->endpoint->live_rig->rig->config.spec->baud);
}

static Framing client_framing(const HostUart *uart) {
    Framing framing = uart->framing;
    int baud = board_framing(uart).baud;
    if (uart->any_baud || framing.baud == 0 ||
        abs(framing.baud - baud) <= baud * BAUD_TOLERANCE_PERCENT / 100)
        framing.baud = baud;
    return framing;
}

static bool garbles(const HostUart *uart) {
    Framing client = client_framing(uart);
    return client.baud != board_framing(uart).baud || client.data_bits != 8 ||
           client.parity != PARITY_NONE;
}

static const char *consequence(Framing client) {
    if (client.data_bits < 8)
        return "its words are too short to hold a command's first byte, so both get garbage";
    if (client.parity != PARITY_NONE)
        return "its parity bit falls on the board's stop bit, and its replies have no parity bit, "
               "so they come out garbled";
    return "the extra stop bits only slow the line, and nothing is garbled";
}

static void report(HostUart *uart) {
    static const char *const stops[] = {[2] = "1", [3] = "1.5", [4] = "2"};
    LiveRig *live_rig = uart->endpoint->live_rig;
    const BoardSpec *spec = live_rig->rig->config.spec;
    Framing client = client_framing(uart), board = board_framing(uart);
    if (memcmp(&client, &uart->reported, sizeof client) == 0)
        return;
    uart->reported = client;
    if (client.baud != board.baud)
        live_rig_log(live_rig, LOG_WARNING,
                     "the client is set to %d baud and the %s runs at %d, so both get garbage; "
                     "--any-baud lets it pass",
                     client.baud, spec->title, spec->baud);
    board.baud = client.baud;
    if (memcmp(&client, &board, sizeof client) != 0)
        live_rig_log(live_rig, LOG_WARNING, "the client is set to %d%c%s and the %s uses 8N1: %s",
                     client.data_bits, "NOEMS"[client.parity], stops[client.stop_halves],
                     spec -> title, consequence(client));
}

void host_uart_free(HostUart *uart) {
    bytes_free(&uart->burst);
    bytes_free(&uart->replies);
}

void host_uart_write(HostUart *uart, int port, const uint8_t *data, size_t length) {
    LiveRig *live_rig = uart->endpoint->live_rig;
    report(uart);
    if (!garbles(uart)) {
        live_rig_write(live_rig, uart->endpoint, port, data, length);
        return;
    }
    Reception got = waveform_receive(data, length, client_framing(uart), board_framing(uart));
    char meaning[256];
    Text text = TEXT_IN(meaning);
    text_add(&text, "garbled: ");
    if (got.all.length > got.framed.length)
        text_add(&text, "%zu with a framing error, and ", got.all.length - got.framed.length);
    text_add(&text, "the board reads %s", got.framed.length ? "" : "nothing");
    bytes_describe(&text, got.framed.data, got.framed.length);
    if (got.framed.length != length || memcmp(got.framed.data, data, length) != 0)
        rig_log(live_rig->rig,
                &(LogEntry){LOG_DROPPED, live_rig->rig->clock.now, port, data, length, meaning});
    if (got.framed.length > 0)
        live_rig_write(live_rig, uart->endpoint, port, got.framed.data, got.framed.length);
    reception_free(&got);
}

static void end_burst(HostUart *uart) {
    Reception got = waveform_receive(uart->burst.data, uart->burst.length, board_framing(uart),
                                     client_framing(uart));
    bytes_add(&uart->replies, got.all.data, got.all.length);
    uart->framing_error |= got.framed.length < got.all.length;
    uart->parity_error |= got.parity_errors > 0;
    uart->burst.length = 0;
    reception_free(&got);
}

static const Uart *board_uart(const HostUart *uart, int port) {
    return &uart->endpoint->live_rig->rig->board.serial.lines[port].uart;
}

/* How a byte is misread depends on the one after it, so a garbled reply is passed on whole. */
void host_uart_hear(HostUart *uart, int port, uint8_t byte) {
    Time now = uart->endpoint->live_rig->rig->clock.now;
    if (now - uart->burst_heard != board_uart(uart, port)->byte_time || !garbles(uart) ||
        uart->burst.length == LONGEST_BURST)
        end_burst(uart);
    uart->burst_heard = now;
    bytes_add_byte(garbles(uart) ? &uart->burst : &uart->replies, byte);
}

void host_uart_collect(HostUart *uart, int port) {
    const Rig *rig = uart->endpoint->live_rig->rig;
    if (!uart_sending(board_uart(uart, port)) && serial_cable_idle(&rig->serial_cable))
        end_burst(uart);
}
