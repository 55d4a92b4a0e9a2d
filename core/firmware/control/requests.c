/* The answers to serial commands. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/firmware/control/menu.h"
#include "core/firmware/control/operations.h"
#include "core/firmware/picture/layout.h"
#include "core/firmware/picture/vga.h"
#include "core/firmware/settings.h"
#include "core/spec/edid.h"
#include "core/spec/port.h"

PRINTF_LIKE(2) static void answer_with(Bytes *answer, const char *format, ...) {
    char buffer[64];
    Text text = TEXT_IN(buffer);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    bytes_add(answer, buffer, text.length);
}

static int source_port(const Board *board, const Request *request) {
    if (request->source == NONE)
        return NONE;
    return setting_meaning(&board->spec->settings[spec_role(board->spec, ROLE_INPUT)],
                           request->source);
}

static int run_form(Board *board, const Request *request) {
    int setting = request->command->setting;
    int port = source_port(board, request);
    Role role = board->spec->settings[setting].role;
    switch (request->form) {
    case FORM_SET:
        if (!request->for_source)
            settings_set(board, setting, request->value);
        else if (port != NONE)
            settings_set_for(board, setting, port, request->value);
        break;
    case FORM_INCREASE:
    case FORM_DECREASE:
        settings_step(board, setting, request->form == FORM_INCREASE ? 1 : -1, role == ROLE_INPUT);
        break;
    case FORM_INDICATE:
        menu_indicate(board, setting, false);
        break;
    case FORM_RESET:
        settings_restore(board, setting);
        break;
    case FORM_MAXIMUM:
        return settings_range(board, setting).max;
    case FORM_MINIMUM:
        return settings_range(board, setting).min;
    default:
        break;
    }
    return port == NONE ? settings_get(board, setting) : settings_get_for(board, setting, port);
}

static int run_on_setting(Board *board, Request request) {
    const Command *command = request.command;
    if (request.form >= FORM_SET && request.form <= FORM_RESET &&
        !condition_holds(board, &command->acts)) {
        board_log(board, LOG_NOTE, "the command for %s does nothing as the board is set up",
                  command->name);
        request.form = FORM_QUERY;
    }
    if (!command->counts_pixels)
        return run_form(board, &request);
    int port = board_selected_port(board);
    if (!board->inputs.present[port])
        return 0;
    int offset =
        vga_nominal_width(board, port) - board->spec->settings[command->setting].factory_value;
    request.value -= offset;
    return max_int(run_form(board, &request) + offset, 0);
}

/* Each setting's value after its whole opcode, or after the opcode's last byte alone. */
static void list_settings(const Board *board, const Operation *operation, bool whole_opcodes,
                          Bytes *answer) {
    for (int i = 0; i < operation->setting_count; i++) {
        int setting = operation->settings[i].setting;
        const Command *command = protocol_command_for(board->spec, setting);
        if (!command)
            continue;
        int skipped = whole_opcodes ? 0 : command->opcodes->length - 1;
        bytes_add(answer, command->opcodes->bytes + skipped,
                  (size_t)(command->opcodes->length - skipped));
        protocol_add_value(answer, board->spec, command, settings_get(board, setting));
    }
}

static void answer_checksum(const Board *board, const Operation *operation, Bytes *answer) {
    int64_t sum = 0;
    for (int i = 0; i < operation->setting_count; i++)
        sum += settings_get(board, operation->settings[i].setting);
    answer_with(answer, "%0*lld", CHECKSUM_DIGITS, (long long)sum);
}

static void answer_measurement(const Board *board, Action action, Bytes *answer) {
    const Signal *signal = board_signal(board, 0);
    int number = 0;
    if (signal && action == ACTION_LINE_RATE)
        number = scale_int(timing_line_rate_hz(&signal->timing), 1, 100);
    else if (signal && action == ACTION_REFRESH_RATE)
        number = scale_int(timing_refresh_millihz(&signal->timing), 1,
                           board->spec->refresh_unit_millihz);
    else if (signal)
        number = action == ACTION_WIDTH ? layout_frame(board, 0).width : signal->timing.height;
    answer_with(answer, "%03X", number);
    if (action == ACTION_REFRESH_RATE)
        answer_with(answer, "%c", signal && signal->timing.interlaced ? 'i' : 'p');
}

static void answer_input_status(const Board *board, Bytes *answer) {
    const BoardSpec *spec = board->spec;
    const Setting *input = &spec->settings[spec_role(spec, ROLE_INPUT)];
    int windows = spec_role(spec, ROLE_INPUT_3) == NONE ? 2 : MAX_WINDOWS;
    for (int i = 0; i < windows; i++) {
        int choice =
            board_signal(board, i) ? spec_input_choice(spec, board->inputs.windows[i].port) : NONE;
        const char *code = choice == NONE ? NULL : input->choices[choice].code;
        answer_with(answer, "%s", code ? code : "00");
    }
}

/* 0 for no video, 1 NTSC, 2 PAL and 3 SECAM. */
static int video_state(const Board *board) {
    static const int states[] = {
        [SYSTEM_NTSC] = 1,       [SYSTEM_NTSC_J] = 1, [SYSTEM_NTSC_443] = 1, [SYSTEM_NTSC_N] = 1,
        [SYSTEM_NTSC_N_443] = 1, [SYSTEM_PAL] = 2,    [SYSTEM_PAL_M] = 2,    [SYSTEM_PAL_N] = 2,
        [SYSTEM_PAL_60] = 2,     [SYSTEM_SECAM] = 3,
    };
    const Signal *signal = board_signal(board, 0);
    return signal ? states[signal->system] : 0;
}

/* Three hex digits for the whole part, a point, and a decimal digit: 1735.7 is "6C7.7". */
static void answer_sensor(const Board *board, Sensor sensor, bool fitted, Bytes *answer) {
    enum { LARGEST_TENTHS = 0xFFF * 10 + 9 };
    int tenths = fitted ? scale_int(board->sensors.of[sensor], 1, 100) : 0;
    int size = min_int(abs(tenths), LARGEST_TENTHS);
    if (sensor != SENSOR_LIGHT_MV)
        answer_with(answer, "%c", tenths < 0 ? '-' : '+');
    answer_with(answer, "%03X.%d", size / 10, size % 10);
}

static bool is_available(const BoardSpec *spec, const Request *request) {
    int length = request->argument_length / 2;
    uint8_t wanted[2] = {0};
    for (int i = 0; i < length; i++)
        wanted[i] = (uint8_t)protocol_read_hex(&request->argument[2 * i], 2);
    for (int c = 0; c < spec->controls.command_count; c++) {
        const Command *command = &spec->controls.commands[c];
        for (int o = 0; o < command->opcode_count; o++) {
            const Opcode *opcode = &command->opcodes[o];
            if (opcode->length >= length && memcmp(opcode->bytes, wanted, (size_t)length) == 0)
                return true;
        }
    }
    return false;
}

static void run_gamma_point(Store *store, const uint8_t *argument, Bytes *answer) {
    enum { ALL_COLOURS = 3 };
    int index = protocol_read_hex(argument, 2);
    int colour = argument[2] - '0';
    if (argument[3] != '?') {
        for (int c = 0; c < 3; c++) {
            if (c == colour || colour == ALL_COLOURS)
                store->gamma[c][index] = (uint8_t)protocol_read_hex(&argument[3], 2);
        }
        store->writes++;
    }
    answer_with(answer, "%02X", store->gamma[colour % ALL_COLOURS][index]);
}

/* Returns the line's number. */
static int write_text_line(Board *board, const uint8_t *argument, int length) {
    int number = clamp_int(protocol_read_hex(argument, 2), 1, TEXT_LINES);
    TEXT_FORMAT(board->text_lines[number - 1], "%.*s", length, (const char *)&argument[2]);
    return number;
}

static bool run_user_edid(Board *board, const Request *request) {
    int port = source_port(board, request);
    if (port == NONE || !port_has_edid(&board->spec->ports[port]))
        return false;
    Edid *edid = &board->store.edids[port];
    int verb = toupper(request->argument[2]);
    uint8_t block[EDID_BLOCK];
    for (int i = 0; verb != 'R' && i < EDID_BLOCK; i++)
        block[i] = (uint8_t)protocol_read_hex(&request->argument[3 + 2 * i], 2);
    if (verb == 'R') {
        *edid = (Edid){0};
    } else if (!edid_block_adds_up(block) || (verb == 'E' && edid->blocks == 0)) {
        return false;
    } else {
        edid->blocks = verb == 'S' ? 1 : 2;
        memcpy(&edid->bytes[(edid->blocks - 1) * EDID_BLOCK], block, EDID_BLOCK);
    }
    board->store.writes++;
    return true;
}

/* Whatever is answered with one digit. */
static int run_for_digit(Board *board, const Request *request) {
    const Operation *operation = &request->command->operation;
    switch (operation->action) {
    case ACTION_VIDEO_STATE:
        return video_state(board);
    case ACTION_OSD_STATUS:
        return menu_screen(board) <= SCREEN_INDICATOR;
    case ACTION_BACKLIGHT_STATUS:
        return board->feedback.backlight_ok;
    case ACTION_AVAILABLE:
        return is_available(board->spec, request);
    case ACTION_TEXT_LINE:
        write_text_line(board, request->argument, request->argument_length - 3);
        return 1;
    case ACTION_USER_EDID:
        return run_user_edid(board, request);
    default:
        return operation_run(board, operation);
    }
}

void request_execute(Board *board, const Request *request, Bytes *answer) {
    const Command *command = request->command;
    const Operation *operation = &command->operation;
    if (command->setting != NONE) {
        protocol_add_value(answer, board->spec, command, run_on_setting(board, *request));
        return;
    }
    if (command->reports || operation->action == ACTION_REPORT ||
        operation->action == ACTION_DUMP) {
        operation_run(board, operation);
        list_settings(board, operation, operation->action == ACTION_DUMP, answer);
        return;
    }
    switch (operation->action) {
    case ACTION_KEY:
        operation_run(board, operation);
        break;
    case ACTION_REPLY:
        answer_with(answer, "%s", operation->reply);
        break;
    case ACTION_CHECKSUM:
        answer_checksum(board, operation, answer);
        break;
    case ACTION_WIDTH:
    case ACTION_HEIGHT:
    case ACTION_LINE_RATE:
    case ACTION_REFRESH_RATE:
        answer_measurement(board, operation->action, answer);
        break;
    case ACTION_INPUT_STATUS:
        answer_input_status(board, answer);
        break;
    case ACTION_LIGHT:
        answer_sensor(board, SENSOR_LIGHT_MV, board_has(board, ACCESSORY_LIGHT_SENSOR), answer);
        break;
    case ACTION_BOARD_TEMPERATURE:
        answer_sensor(board, SENSOR_BOARD_C, true, answer);
        break;
    case ACTION_EXTERNAL_TEMPERATURE:
        answer_sensor(board, SENSOR_EXTERNAL_C, board_has(board, ACCESSORY_TEMPERATURE_SENSOR),
                      answer);
        break;
    case ACTION_GAMMA_POINT:
        run_gamma_point(&board->store, request->argument, answer);
        break;
    case ACTION_TEXT_CLEAR:
        answer_with(answer, "%02X", write_text_line(board, request->argument, 0));
        break;
    default:
        answer_with(answer, "%d", run_for_digit(board, request));
        break;
    }
}
