#include "core/firmware/inputs.h"

#include "core/firmware/control/menu.h"
#include "core/firmware/settings.h"
#include "core/spec/port.h"

const char *const lock_state_names[] = {"idle",      "acquiring",    "locked",
                                        "no-signal", "out-of-range", NULL};

bool inputs_port_usable(const Board *board, int port) {
    const Port *spec = &board->spec->ports[port];
    unsigned fitted = board->wiring.accessories;
    return (spec->accessory & ~fitted) == 0 && (spec->displaced_by & fitted) == 0;
}

static bool has_signal(const Board *board, int port) {
    return port != NONE && board->inputs.present[port] && inputs_port_usable(board, port);
}

int inputs_audio_window(const Board *board) {
    bool needs_add_on = board->spec->audio_needs_accessory && !board_has(board, ACCESSORY_AUDIO);
    if (board->power.state != POWER_ON || needs_add_on ||
        role_get(board, ROLE_MUTE, MUTE_OFF) != MUTE_OFF)
        return NONE;
    int window = role_get(board, ROLE_AUDIO_SOURCE, 0);
    if (window == MAX_WINDOWS)
        return window;
    if (!board_signal(board, window))
        return NONE;
    /* Where the analogue input is a choice of its own, a window has only its cable's sound. */
    PortKind kind = board->spec->ports[board->inputs.windows[window].port].kind;
    bool silent =
        spec_role(board->spec, ROLE_AUDIO_SOURCE) != NONE && (kind == PORT_VGA || kind == PORT_DVI);
    return silent ? NONE : window;
}

static void enter(Window *window, LockState state) {
    window->state = state;
    window->since = window->board->clock->now;
}

static void acquire(Window *window, int port) {
    Board *board = window->board;
    window->port = port;
    window->saw_signal = has_signal(board, port);
    enter(window, port == NONE ? LOCK_IDLE : LOCK_ACQUIRING);
    if (port == NONE)
        clock_cancel(board->clock, &window->verdict);
    else
        clock_schedule(board->clock, &window->verdict,
                       window->saw_signal ? board->spec->ports[port].switching_time
                                          : board->spec->times.seek_each_port);
}

static void reach_verdict(void *context) {
    Window *window = context;
    Board *board = window->board;
    Error why_not;
    if (!has_signal(board, window->port)) {
        enter(window, LOCK_NO_SIGNAL);
    } else if (port_accepts(&board->spec->ports[window->port], &board->inputs.signals[window->port],
                            &board->power.output.timing, &why_not)) {
        enter(window, LOCK_LOCKED);
    } else {
        enter(window, LOCK_OUT_OF_RANGE);
        board_log(board, LOG_NOTE, "signal out of range: %s", why_not.message);
    }
    if (window == board->inputs.windows) {
        board->inputs.ports_sought = 0;
        if (window->state == LOCK_LOCKED)
            menu_announce_source(board);
    }
    board_update(board);
}

/* The choice `distance` places on from the selected one, or NULL if the search passes it over. */
static const Choice *sought_choice(const Board *board, int distance) {
    int index = spec_role(board->spec, ROLE_INPUT);
    const Setting *input = &board->spec->settings[index];
    const Choice *choice =
        &input->choices[(settings_get(board, index) + distance) % input->choice_count];
    return settings_offers(board, choice) ? choice : NULL;
}

static int input_count(const Board *board) {
    return board->spec->settings[spec_role(board->spec, ROLE_INPUT)].choice_count;
}

static void seek_next_port(void *context) {
    Board *board = context;
    const Choice *choice = NULL;
    while (!choice && ++board->inputs.ports_sought < input_count(board))
        choice = sought_choice(board, board->inputs.ports_sought);
    if (choice && has_signal(board, choice->meaning))
        settings_set(board, spec_role(board->spec, ROLE_INPUT), choice->value);
    board_update(board);
}

static void fall_asleep(void *context) {
    Board *board = context;
    role_set(board, ROLE_POWER, false);
    board->power.asleep = true;
    board_log(board, LOG_NOTE, "no signal: auto power off");
    board_update(board);
}

static void close_pip(void *context) {
    role_set(context, ROLE_LAYOUT, LAYOUT_SINGLE);
    board_update(context);
}

void inputs_init(Board *board) {
    Inputs *inputs = &board->inputs;
    for (int i = 0; i < MAX_WINDOWS; i++) {
        Window *window = &inputs->windows[i];
        *window =
            (Window){.board = board, .port = NONE, .verdict = event_calling(reach_verdict, window)};
    }
    inputs->seek = event_calling(seek_next_port, board);
    inputs->sleep = event_calling(fall_asleep, board);
    inputs->pip_off = event_calling(close_pip, board);
}

void inputs_wake(Board *board) {
    if (!board->power.asleep)
        return;
    int reach = role_get(board, ROLE_AUTO_SEEK, false) ? input_count(board) : 1;
    bool found = has_signal(board, board_selected_port(board));
    for (int distance = 1; distance < reach && !found; distance++) {
        const Choice *choice = sought_choice(board, distance);
        found = choice && has_signal(board, choice->meaning);
    }
    if (found)
        role_set(board, ROLE_POWER, true);
}

/* The media player's port while it can stand in for a lost signal, or NONE. */
static int failover_port(const Board *board) {
    if (board->power.state != POWER_ON || board->menu.depth || !role_get(board, ROLE_FAILOVER, 0))
        return NONE;
    for (int port = 0; port < board->spec->port_count; port++) {
        if (board->spec->ports[port].kind == PORT_USB && has_signal(board, port))
            return port;
    }
    return NONE;
}

static int wanted_port(const Board *board, int window) {
    if (board->power.state != POWER_ON || window >= settings_window_count(board))
        return NONE;
    int main_port = board_selected_port(board);
    if (window == 0)
        return board->inputs.failed_over ? failover_port(board) : main_port;
    int port = role_get(board, (Role)(ROLE_INPUT + window), NONE);
    return spec_ports_clash(board->spec, port, main_port) ? NONE : port;
}

static void update_freeze(Board *board) {
    Inputs *inputs = &board->inputs;
    bool frozen = role_get(board, ROLE_FREEZE, false) && board_signal(board, 0);
    if (frozen && !inputs->frozen)
        inputs->frozen_at = board->clock->now;
    inputs->frozen = frozen;
}

void inputs_update(Board *board) {
    Inputs *inputs = &board->inputs;
    const Window *main_window = &inputs->windows[0];
    bool main_lost =
        main_window->state == LOCK_NO_SIGNAL && main_window->port == board_selected_port(board);
    inputs->failed_over = (inputs->failed_over || main_lost) && failover_port(board) != NONE;

    bool any_signal = false;
    for (int i = 0; i < MAX_WINDOWS; i++) {
        Window *window = &inputs->windows[i];
        int port = wanted_port(board, i);
        if (port != window->port || has_signal(board, port) != window->saw_signal)
            acquire(window, port);
        any_signal |= window->saw_signal;
    }
    update_freeze(board);

    bool searching = main_window->state == LOCK_NO_SIGNAL && settings_window_count(board) == 1 &&
                     role_get(board, ROLE_AUTO_SEEK, false);
    if (!searching)
        inputs->ports_sought = 0;
    /* A pass that finds nothing is not repeated until something is plugged in. */
    board_keep_timer(board, &inputs->seek,
                     searching && inputs->ports_sought < input_count(board) - 1,
                     board->spec->times.seek_each_port);
    board_keep_timer(board, &inputs->sleep,
                     board->power.state == POWER_ON && !any_signal &&
                         role_get(board, ROLE_AUTO_POWER_OFF, false),
                     board->spec->times.auto_power_off);
    board_keep_timer(board, &inputs->pip_off,
                     board->power.state == POWER_ON && settings_window_count(board) > 1 &&
                         !inputs->windows[1].saw_signal &&
                         role_get(board, ROLE_PIP_AUTO_OFF, false),
                     board->spec->times.pip_auto_off);
}

bool inputs_settled(const Board *board) {
    for (int i = 0; i < MAX_WINDOWS; i++) {
        if (board->inputs.windows[i].verdict.pending)
            return false;
    }
    return !board->inputs.seek.pending;
}

void inputs_connect(Board *board, int port, const Signal *signal) {
    Inputs *inputs = &board->inputs;
    bool changed = signal || inputs->present[port];
    inputs->present[port] = signal != NULL;
    if (signal) {
        inputs->signals[port] = *signal;
        inputs->ports_sought = 0;
    }
    for (int i = 0; i < MAX_WINDOWS; i++) {
        if (changed && inputs->windows[i].port == port)
            acquire(&inputs->windows[i], port);
    }
    board_update(board);
}
