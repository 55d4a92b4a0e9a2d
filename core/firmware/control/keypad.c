#include "core/firmware/control/keypad.h"

#include "core/firmware/control/menu.h"
#include "core/firmware/control/operations.h"
#include "core/firmware/settings.h"

enum { DIMMER_STEP = LEVEL_FULL / 20 };

static void toggle_soft_power(Board *board) {
    role_set(board, ROLE_POWER, !role_get(board, ROLE_POWER, true));
}

static bool menu_key_switches_power(const Board *board) {
    const ControlsSpec *controls = &board->spec->controls;
    return controls->menu_key_switches_power &&
           condition_holds(board, &controls->menu_key_power_when);
}

static void run_hotkey(Board *board, Key key) {
    bool sideways = key == KEY_PLUS || key == KEY_MINUS;
    int direction = key == KEY_PLUS || key == KEY_UP ? 1 : -1;
    bool keeps_keys = sideways && board->menu.indicator != NONE && board->menu.indicator_has_keys;
    int hotkey = keeps_keys ? HOTKEY_SETTING + board->menu.indicator
                            : family_get(board, ROLE_HOTKEY, sideways ? 0 : 1, HOTKEY_OFF);
    if (hotkey >= HOTKEY_SETTING) {
        int setting = hotkey - HOTKEY_SETTING;
        if (settings_applies(board, setting) && !menu_confirms(board, setting))
            menu_adjust(board, setting, direction);
        menu_indicate(board, setting, keeps_keys);
    } else if (hotkey != HOTKEY_OFF) {
        Action action = hotkey == HOTKEY_SWAP ? ACTION_SWAP : ACTION_AUTO_SETUP;
        operation_run(board, &(Operation){.action = action});
    }
}

void keypad_stroke(Board *board, Key key) {
    if (!board_booted(board) || key == KEY_BRIGHTER || key == KEY_DIMMER)
        return;
    bool standby = board->power.state == POWER_STANDBY;
    if (key == KEY_POWER || (standby && key == KEY_MENU && menu_key_switches_power(board)))
        toggle_soft_power(board);
    else if (standby)
        return;
    else if (board->menu.depth)
        menu_key(board, key);
    else if (key == KEY_MENU)
        menu_open(board);
    else if (!menu_pick(board, key))
        run_hotkey(board, key);
}

/* The dimmer and the On/Off switch are wired past the firmware, so they work without it. */
static void press(Board *board, Key key) {
    Keypad *keypad = &board->keypad;
    if (key == KEY_BRIGHTER || key == KEY_DIMMER)
        keypad->brightness = clamp_int(
            keypad->brightness + (key == KEY_BRIGHTER ? DIMMER_STEP : -DIMMER_STEP), 0, LEVEL_FULL);
    else if (key == KEY_POWER && !board->straps.of[STRAP_ALWAYS_ON])
        board->power.switched_off = !board->power.switched_off;
    else if (!role_get(board, ROLE_KEY_LOCK, false))
        keypad_stroke(board, key);
}

static void repeat_key(void *context) {
    Board *board = context;
    clock_schedule(board->clock, &board->keypad.repeat, board->spec->times.key_repeat_interval);
    press(board, board->keypad.last);
    board_update(board);
}

static void switch_off(void *context) {
    role_set(context, ROLE_POWER, false);
    board_update(context);
}

void keypad_init(Board *board) {
    board->keypad = (Keypad){
        .brightness = LEVEL_FULL,
        .repeat = event_calling(repeat_key, board),
        .long_press = event_calling(switch_off, board),
    };
}

void keypad_update(Board *board) {
    Keypad *keypad = &board->keypad;
    if (!board_booted(board) || !(keypad->held >> keypad->last & 1U))
        clock_cancel(board->clock, &keypad->repeat);
    if (board->power.state != POWER_ON || !(keypad->held >> KEY_MENU & 1U))
        clock_cancel(board->clock, &keypad->long_press);
    if (!board_booted(board))
        keypad->attention = keypad->remote_disabled = false;
}

void keypad_set(Board *board, Key key, bool down) {
    Keypad *keypad = &board->keypad;
    bool pressed = down && !(keypad->held >> key & 1U);
    keypad->held = down ? keypad->held | 1U << key : keypad->held & ~(1U << key);
    if (pressed) {
        keypad->last = key;
        if (key == KEY_MENU || key == KEY_POWER)
            clock_cancel(board->clock, &keypad->repeat);
        else
            clock_schedule(board->clock, &keypad->repeat, board->spec->times.key_repeat_delay);
        if (key == KEY_MENU && board->power.state == POWER_ON && menu_key_switches_power(board) &&
            !role_get(board, ROLE_KEY_LOCK, false))
            clock_schedule(board->clock, &keypad->long_press, board->spec->times.power_hold);
        press(board, key);
    }
    board_update(board);
}

static bool remote_key_works(const Board *board, const RemoteKey *key) {
    const Operation *operation = &key->operation;
    bool choosing =
        operation->setting_count && board->menu.indicator == operation->settings[0].setting;
    if (board->keypad.remote_disabled || (key->only_without_menu && board->menu.depth) ||
        (key->only_while_choosing && !choosing) || !condition_holds(board, &key->works))
        return false;
    return board->power.state == POWER_ON ||
           (operation->action == ACTION_KEY && operation->key == KEY_POWER);
}

void keypad_remote(Board *board, int key) {
    if (!board_booted(board))
        return;
    Keypad *keypad = &board->keypad;
    const RemoteKey *remote_key = &board->spec->controls.remote[key];
    const Operation *operation = &remote_key->operation;
    Action action = operation->action;
    if (action == ACTION_OWN_DIGIT || action == ACTION_OTHER_DIGIT) {
        if (keypad->attention)
            keypad->remote_disabled = action == ACTION_OTHER_DIGIT;
    } else if (remote_key_works(board, remote_key)) {
        operation_run(board, operation);
        if (action == ACTION_INCREASE || action == ACTION_DECREASE || action == ACTION_CYCLE ||
            remote_key->only_while_choosing)
            menu_indicate(board, operation->settings[0].setting, false);
    }
    keypad->attention = action == ACTION_ATTENTION;
    board_update(board);
}
