#include "core/firmware/state.h"

bool board_has(const Board *board, Accessory accessory) {
    return board->wiring.accessories >> accessory & 1U;
}

void board_wake(void *board) {
    board_update(board);
}

void board_keep_timer(Board *board, Event *timer, bool runs, Duration delay) {
    if (!runs)
        clock_cancel(board->clock, timer);
    else if (!timer->pending)
        clock_schedule(board->clock, timer, delay);
}

void board_log(Board *board, LogKind kind, const char *format, ...) {
    char meaning[256];
    Text text = TEXT_IN(meaning);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    LogEntry entry = {kind, board->clock->now, NONE, NULL, 0, meaning};
    if (board->hooks.logged)
        board->hooks.logged(board->hooks.context, &entry);
}

int board_selected_port(const Board *board) {
    int input = spec_role(board->spec, ROLE_INPUT);
    return setting_meaning(&board->spec->settings[input],
                           store_get(&board->store, input, SLOT_ANY));
}

const Signal *board_signal(const Board *board, int window) {
    const Window *shown = &board->inputs.windows[window];
    return shown->state == LOCK_LOCKED ? &board->inputs.signals[shown->port] : NULL;
}

bool board_booted(const Board *board) {
    return board->power.state >= POWER_STANDBY;
}
