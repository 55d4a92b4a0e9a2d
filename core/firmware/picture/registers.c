#include "core/firmware/picture/registers.h"

#include <string.h>

#include "core/firmware/picture/colour.h"
#include "core/firmware/picture/layout.h"
#include "core/firmware/picture/screen.h"
#include "core/firmware/picture/vga.h"
#include "core/firmware/settings.h"

static void describe_input(const Board *board, int window, InputRegisters *input) {
    const Signal *signal = board_signal(board, window);
    input->port = signal ? board->inputs.windows[window].port : NONE;
    if (!signal)
        return;
    if (signal->kind == PORT_VGA)
        input->adc = vga_registers(board, input->port);
    int system = role_get(board, ROLE_VIDEO_SYSTEM, SYSTEM_NONE);
    input->system = system == SYSTEM_NONE ? signal->system : (VideoSystem)system;
    input->expand_range = signal->limited_range && signal_tells_range(signal);
    input->unterminated =
        (int)(board->straps.of[STRAP_UNTERMINATED] >> WIRES_PER_PORT * input->port &
              ((1 << WIRES_PER_PORT) - 1));
    input->film_mode = role_get(board, ROLE_FILM_MODE, false);
    input->noise_reduction = role_get(board, ROLE_NOISE_REDUCTION, false);
    input->motion_adaptive = role_get(board, ROLE_MOTION_ADAPTIVE, true);
    input->low_angle = role_get(board, ROLE_LOW_ANGLE, false);
    input->frozen = window == 0 && board->inputs.frozen;
    input->frozen_at = input->frozen ? board->inputs.frozen_at : 0;
}

/* A panel made for 60 Hz takes the television rates, and nothing much slower or faster. */
static bool can_follow_input(const Board *board) {
    enum { SLOWEST_MILLIHZ = 47000, FASTEST_MILLIHZ = 63000 };
    const Signal *signal = board_signal(board, 0);
    int millihz = signal ? timing_refresh_millihz(&signal->timing) : 0;
    return millihz >= SLOWEST_MILLIHZ && millihz <= FASTEST_MILLIHZ;
}

void board_registers(const Board *board, ScalerRegisters *registers) {
    const Power *power = &board->power;
    memset(registers, 0, sizeof(*registers));
    registers->running = power->stage >= STAGE_SIGNAL && power->output.drives;
    registers->timing = power->output.timing;
    registers->started = power->signal_since;
    registers->video_lock = power->latched.of[STRAP_VIDEO_LOCK] && can_follow_input(board);
    registers->frame_doubler = power->output.frame_doubler;
    registers->link = power->output.link;

    registers->window_count = settings_window_count(board);
    for (int i = 0; i < registers->window_count; i++) {
        describe_input(board, i, &registers->windows[i].input);
        layout_window(board, i, &registers->windows[i]);
        colour_window(board, i, &registers->windows[i].adjust);
    }
    colour_output(board, &registers->colour);
    screen_draw_text(board, &registers->osd[OSD_TEXT_PLANE]);
    screen_draw(board, &registers->osd[OSD_MENU_PLANE]);

    int orientation = role_get(board, ROLE_ORIENTATION, ORIENTATION_NORMAL);
    registers->flip_horizontal =
        orientation == ORIENTATION_H_FLIP || orientation == ORIENTATION_HV_FLIP;
    registers->flip_vertical =
        orientation == ORIENTATION_V_FLIP || orientation == ORIENTATION_HV_FLIP;
}
