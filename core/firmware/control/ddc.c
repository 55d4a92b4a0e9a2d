#include "core/firmware/control/ddc.h"

#include "core/firmware/control/operations.h"
#include "core/firmware/control/serial.h"
#include "core/firmware/settings.h"

enum {
    LENGTH_FLAG = 0x80,
    REPLY_CHECKSUM_SEED = 0x50, /* The host's virtual address. */
    VCP_REPLY = 0x02,
    CAPABILITIES_REPLY = 0xE3,
    GET_CAPABILITIES = 0xF3,
    LONGEST_FRAGMENT = 32,
    VCP_VERSION = 0xDF, /* MCCS requires it of every display. */
    MCCS_2_2 = 0x0202,
};

static uint8_t checksum(uint8_t seed, const uint8_t *bytes, size_t length) {
    for (size_t i = 0; i < length; i++)
        seed ^= bytes[i];
    return seed;
}

void ddc_frame_request(Bytes *message, const uint8_t *payload, size_t length) {
    bytes_add(message, (uint8_t[]){DDC_DISPLAY, DDC_HOST, (uint8_t)(LENGTH_FLAG | length)}, 3);
    bytes_add(message, payload, length);
    bytes_add_byte(message, checksum(0, message->data, message->length));
}

static void frame_reply(Bytes *reply, const Bytes *payload) {
    bytes_add(reply, (uint8_t[]){DDC_DISPLAY, (uint8_t)(LENGTH_FLAG | payload->length)}, 2);
    bytes_add(reply, payload->data, payload->length);
    bytes_add_byte(reply, checksum(REPLY_CHECKSUM_SEED, reply->data, reply->length));
}

static const DdcControl *find_control(const Board *board, uint8_t code) {
    for (int i = 0; i < board->spec->controls.ddc_count; i++) {
        if (board->spec->controls.ddc[i].code == code)
            return &board->spec->controls.ddc[i];
    }
    return NULL;
}

static void get_vcp(const Board *board, uint8_t code, Bytes *payload) {
    const DdcControl *control = find_control(board, code);
    bool momentary = control && control->setting == NONE;
    int max = momentary;
    bool is_version = !control && code == VCP_VERSION;
    int value = is_version ? MCCS_2_2 : 0;
    if (control && !momentary) {
        max = settings_range(board, control->setting).max;
        value = settings_get(board, control->setting);
    }
    if (control && control->values) {
        int last = max;
        value = control->values[value];
        for (int i = 0; i <= last; i++)
            max = max_int(max, control->values[i]);
    }
    uint8_t bytes[] = {
        VCP_REPLY,    !control && !is_version, code,          momentary, (uint8_t)(max >> 8),
        (uint8_t)max, (uint8_t)(value >> 8),   (uint8_t)value};
    bytes_add(payload, bytes, sizeof(bytes));
}

static void set_vcp(Board *board, uint8_t code, int value) {
    const DdcControl *control = find_control(board, code);
    if (!control)
        return;
    if (control->setting == NONE) {
        if (value)
            operation_run(board, &control->operation);
    } else if (!control->values) {
        settings_set(board, control->setting, value);
    } else {
        for (int i = 0; i < board->spec->settings[control->setting].choice_count; i++) {
            if (control->values[i] == value)
                settings_set(board, control->setting, i);
        }
    }
}

static void describe_capabilities(Text *text, const Board *board) {
    const BoardSpec *spec = board->spec;
    text_add(text, "(prot(monitor)type(lcd)model(%s)cmds(01 02 03 E3 F3)vcp(", spec->title);
    for (int i = 0; i < spec->controls.ddc_count; i++) {
        const DdcControl *control = &spec->controls.ddc[i];
        int count = control->values ? spec->settings[control->setting].choice_count : 0;
        text_add(text, "%s%02X", i ? " " : "", control->code);
        for (int v = 0; v < count; v++)
            text_add(text, "%c%02X%s", v ? ' ' : '(', control->values[v],
                     v == count - 1 ? ")" : "");
    }
    text_add(text, "%s)mccs_ver(2.2))", find_control(board, VCP_VERSION) ? "" : " DF");
}

static void get_capabilities(const Board *board, const uint8_t offset[2], Bytes *payload) {
    char capabilities[1024];
    Text text = TEXT_IN(capabilities);
    describe_capabilities(&text, board);
    int start = min_int(offset[0] << 8 | offset[1], (int)text.length);
    bytes_add(payload, (uint8_t[]){CAPABILITIES_REPLY, offset[0], offset[1]}, 3);
    bytes_add(payload, capabilities + start,
              (size_t)min_int((int)text.length - start, LONGEST_FRAGMENT));
}

void ddc_exchange(Board *board, const uint8_t *message, size_t length, Bytes *reply) {
    enum { HEADER = 3, FRAMING = HEADER + 1 };
    if (!board->spec->controls.ddc_count || !board_booted(board) || !length ||
        message[0] != DDC_DISPLAY)
        return;
    Bytes payload = {0};
    int64_t writes_before = board->store.writes;
    if (length <= FRAMING || length - FRAMING >= LENGTH_FLAG || message[1] != DDC_HOST ||
        message[2] != (LENGTH_FLAG | (length - FRAMING)) || checksum(0, message, length) != 0)
        board_log(board, LOG_NOTE, "DDC/CI: ignored a packet with a wrong length or checksum");
    else if (message[HEADER] == DDC_GET_VCP && length == FRAMING + 2)
        get_vcp(board, message[HEADER + 1], &payload);
    else if (message[HEADER] == DDC_SET_VCP && length == FRAMING + 4)
        set_vcp(board, message[HEADER + 1], message[HEADER + 2] << 8 | message[HEADER + 3]);
    else if (message[HEADER] == GET_CAPABILITIES && length == FRAMING + 3)
        get_capabilities(board, &message[HEADER + 1], &payload);
    frame_reply(reply, &payload);
    bytes_free(&payload);
    serial_count_wear(board, writes_before);
    board_update(board);
}
