#include "core/firmware/control/menu.h"

#include "core/firmware/control/operations.h"
#include "core/firmware/settings.h"

const char *const screen_names[] = {"menu",   "indicator", "no-signal", "out-of-range",
                                    "source", "mute",      "none",      NULL};

const MenuItem *menu_page(const Board *board, int depth) {
    const MenuItem *page = &board->spec->controls.menu;
    for (int level = 0; level < depth - 1; level++)
        page = &page->items[board->menu.selected[level]];
    return page;
}

const MenuItem *menu_selected(const Board *board) {
    return board->menu.depth ? menu_page(board, board->menu.depth + 1) : NULL;
}

bool menu_item_shown(const Board *board, const MenuItem *item) {
    return condition_holds(board, &item->shown);
}

bool menu_item_enabled(const Board *board, const MenuItem *item) {
    return condition_holds(board, &item->enabled) &&
           (item->setting == NONE || settings_applies(board, item->setting));
}

bool menu_item_chosen(const Board *board, const MenuItem *item) {
    const Operation *operation = &item->operation;
    for (int i = 0; i < operation->setting_count; i++) {
        if (settings_get(board, operation->settings[i].setting) != operation->settings[i].value)
            return false;
    }
    return operation->action == ACTION_SET;
}

static bool selectable(const Board *board, const MenuItem *item) {
    return menu_item_shown(board, item) && menu_item_enabled(board, item);
}

/* The next item after `from` that can be selected, going round; or NONE. */
static int next_selectable(const Board *board, const MenuItem *page, int from, int direction) {
    int count = page->item_count;
    for (int distance = 1; distance <= count; distance++) {
        int index = ((from + direction * distance) % count + count) % count;
        if (selectable(board, &page->items[index]))
            return index;
    }
    return NONE;
}

static void restart_timeout(Board *board) {
    Menu *menu = &board->menu;
    int seconds = role_get(board, ROLE_OSD_TIMEOUT, 0);
    clock_cancel(board->clock, &menu->timeout);
    board_keep_timer(board, &menu->timeout, seconds && (menu->depth || menu->indicator != NONE),
                     seconds * SECOND);
}

static void time_out(void *context) {
    menu_close(context);
    board_update(context);
}

void menu_init(Board *board) {
    board->menu = (Menu){
        .indicator = NONE,
        .timeout = event_calling(time_out, board),
        .banner = event_calling(board_wake, board),
    };
}

static bool menu_allowed(const Board *board) {
    return board->power.state == POWER_ON &&
           (!board->spec->controls.menu_needs_signal || board_signal(board, 0));
}

/* A change from elsewhere can take away the item that the selection is on, or a page above it. */
static void mend_selection(Board *board) {
    Menu *menu = &board->menu;
    for (int depth = 1; depth <= menu->depth; depth++) {
        const MenuItem *page = menu_page(board, depth);
        int *selected = &menu->selected[depth - 1];
        if (selectable(board, &page->items[*selected]))
            continue;
        int next = next_selectable(board, page, *selected, 1);
        menu->adjusting = false;
        menu->depth = next == NONE ? depth - 1 : depth;
        *selected = max_int(next, 0);
    }
}

void menu_update(Board *board) {
    Menu *menu = &board->menu;
    if (board->power.state != POWER_ON || (menu->depth && !menu_allowed(board)))
        menu_close(board);
    if (!board_signal(board, 0))
        clock_cancel(board->clock, &menu->banner);
    mend_selection(board);
    if (!menu->depth && board_booted(board))
        store_flush(&board->store);
    if (!menu->timeout.pending || !role_get(board, ROLE_OSD_TIMEOUT, 0))
        restart_timeout(board);
}

void menu_close(Board *board) {
    Menu *menu = &board->menu;
    menu->depth = 0;
    menu->adjusting = false;
    menu->notice = NULL;
    menu->indicator = NONE;
    clock_cancel(board->clock, &menu->timeout);
    clock_cancel(board->clock, &menu->banner);
}

static bool open_page(Board *board, const MenuItem *page, bool from_bottom) {
    Menu *menu = &board->menu;
    int first =
        from_bottom ? next_selectable(board, page, 0, -1) : next_selectable(board, page, -1, 1);
    for (int i = 0; i < page->item_count && !from_bottom; i++) {
        if (selectable(board, &page->items[i]) && menu_item_chosen(board, &page->items[i]))
            first = i;
    }
    if (first != NONE)
        menu->selected[menu->depth++] = first;
    return first != NONE;
}

void menu_open(Board *board) {
    if (!menu_allowed(board))
        return;
    menu_close(board);
    open_page(board, &board->spec->controls.menu, false);
}

void menu_indicate(Board *board, int setting, bool takes_keys) {
    if (board->power.state != POWER_ON || board->menu.depth)
        return;
    board->menu.indicator = setting;
    board->menu.indicator_has_keys = takes_keys;
    board->menu.candidate = settings_get(board, setting);
    restart_timeout(board);
}

bool menu_confirms(const Board *board, int setting) {
    return board->spec->controls.confirms_input && setting == spec_role(board->spec, ROLE_INPUT);
}

bool menu_pick(Board *board, Key key) {
    Menu *menu = &board->menu;
    if (!menu_confirms(board, menu->indicator) || key == KEY_UP)
        return false;
    if (key == KEY_DOWN) {
        settings_set(board, menu->indicator, menu->candidate);
        menu_close(board);
        return true;
    }
    const Setting *spec = &board->spec->settings[menu->indicator];
    int count = spec->choice_count;
    for (int tried = 0; tried < count; tried++) {
        menu->candidate = (menu->candidate + (key == KEY_PLUS ? 1 : count - 1)) % count;
        if (settings_offers(board, &spec->choices[menu->candidate]))
            break;
    }
    restart_timeout(board);
    return true;
}

int menu_value(const Board *board, int setting) {
    bool picking = setting == board->menu.indicator && menu_confirms(board, setting);
    return picking ? board->menu.candidate : settings_get(board, setting);
}

void menu_announce_source(Board *board) {
    if (!board->menu.depth && role_get(board, ROLE_INFO_BOX, true))
        clock_schedule(board->clock, &board->menu.banner, board->spec->times.banner);
}

int menu_number(const Board *board, int setting) {
    Span range = settings_range(board, setting);
    Span scale = board->spec->settings[setting].menu_scale;
    int value = settings_get(board, setting);
    if (scale.max == scale.min || range.max == range.min)
        return value;
    return scale.min + scale_int(value - range.min, scale.max - scale.min, range.max - range.min);
}

void menu_adjust(Board *board, int setting, int direction) {
    const Setting *spec = &board->spec->settings[setting];
    Span range = settings_range(board, setting);
    Span scale = spec->menu_scale;
    int shown_steps = scale.max - scale.min;
    if (shown_steps == 0 || shown_steps >= range.max - range.min) {
        settings_step(board, setting, direction, spec->is_list);
        return;
    }
    int step = clamp_int(menu_number(board, setting) - scale.min + direction, 0, shown_steps);
    settings_set(board, setting, range.min + scale_int(step, range.max - range.min, shown_steps));
}

static bool run(Board *board, const Operation *operation) {
    Action action = operation->action;
    if (action == ACTION_NONE)
        return false;
    bool done = operation_run(board, operation);
    if (action == ACTION_UPDATE_FIRMWARE)
        board->menu.notice = "No update file";
    else if (board->menu.depth && action != ACTION_MENU_BACK && (action != ACTION_SET || !done))
        board->menu.notice = done ? "Done" : "Failed";
    return true;
}

static bool step_item(Board *board, const MenuItem *item, int direction) {
    if (item->setting == NONE)
        return direction < 0 && run(board, &item->minus);
    menu_adjust(board, item->setting, direction);
    return true;
}

bool menu_move(Board *board, MenuMove move) {
    Menu *menu = &board->menu;
    const MenuItem *item = menu_selected(board);
    if (!item)
        return false;
    int *selected = &menu->selected[menu->depth - 1];
    menu->notice = NULL;
    clock_cancel(board->clock, &menu->timeout);
    switch (move) {
    case MOVE_PREVIOUS:
    case MOVE_NEXT:
        *selected = max_int(0, next_selectable(board, menu_page(board, menu->depth), *selected,
                                               move == MOVE_NEXT ? 1 : -1));
        return true;
    case MOVE_ENTER:
    case MOVE_ENTER_LAST: {
        if (move == MOVE_ENTER_LAST && !item->item_count)
            return false;
        int depth = menu->depth;
        bool ran = run(board, &item->operation);
        return (menu->depth == depth && open_page(board, item, move == MOVE_ENTER_LAST)) || ran;
    }
    case MOVE_ENTER_CHOSEN:
        return item->item_count && menu_item_chosen(board, item) && open_page(board, item, false);
    case MOVE_ADJUST:
        menu->adjusting = item->setting != NONE;
        return menu->adjusting;
    case MOVE_INCREASE:
    case MOVE_DECREASE:
        return step_item(board, item, move == MOVE_INCREASE ? 1 : -1);
    case MOVE_BACK:
        menu->depth -= !menu->adjusting;
        menu->adjusting = false;
        return true;
    case MOVE_CLOSE:
        menu_close(board);
        return true;
    default:
        return false;
    }
}

void menu_key(Board *board, Key key) {
    const ControlsSpec *controls = &board->spec->controls;
    const KeyMap *map = board->menu.adjusting ? &controls->adjusting : &controls->browsing;
    board->store.deferring = controls->menu_saves_on_exit;
    for (int i = 0; i < MAX_KEY_MOVES; i++) {
        if (menu_move(board, map->moves[key][i]))
            break;
    }
    board->store.deferring = false;
}

Screen menu_screen(const Board *board) {
    if (board->power.state != POWER_ON)
        return SCREEN_NONE;
    if (board->menu.depth)
        return SCREEN_MENU;
    if (board->menu.indicator != NONE)
        return SCREEN_INDICATOR;
    LockState state = board->inputs.windows[0].state;
    if (settings_window_count(board) == 1 &&
        (state == LOCK_NO_SIGNAL || state == LOCK_OUT_OF_RANGE))
        return state == LOCK_NO_SIGNAL ? SCREEN_NO_SIGNAL : SCREEN_OUT_OF_RANGE;
    if (board->menu.banner.pending)
        return SCREEN_SOURCE;
    return role_get(board, ROLE_MUTE, MUTE_OFF) == MUTE_WITH_SYMBOL ? SCREEN_MUTE : SCREEN_NONE;
}
