#include "core/firmware/control/operations.h"

#include <string.h>

#include "core/firmware/control/keypad.h"
#include "core/firmware/control/menu.h"
#include "core/firmware/picture/vga.h"
#include "core/firmware/settings.h"

static bool change_setting(Board *board, Action action, Assignment assignment) {
    int setting = assignment.setting;
    switch (action) {
    case ACTION_SET:
        return settings_set(board, setting, assignment.value);
    case ACTION_INCREASE:
    case ACTION_DECREASE:
    case ACTION_CYCLE:
        return settings_step(board, setting, action == ACTION_DECREASE ? -1 : 1,
                             action == ACTION_CYCLE);
    case ACTION_TOGGLE:
        return settings_set(board, setting,
                            settings_get(board, setting) ? 0 : max_int(assignment.value, 1));
    case ACTION_INDICATE:
        menu_indicate(board, setting, true);
        return true;
    case ACTION_RESTORE:
        settings_restore(board, setting);
        return true;
    case ACTION_RESTORE_EVERYWHERE:
        store_forget(&board->store, setting);
        return true;
    case ACTION_COMMIT:
        store_commit(&board->store, setting);
        return true;
    default:
        return true;
    }
}

static bool swap_windows(Board *board) {
    const BoardSpec *spec = board->spec;
    int settings[2] = {spec_role(spec, ROLE_INPUT), spec_role(spec, ROLE_INPUT_2)};
    if (settings_window_count(board) != 2 || settings[1] == NONE)
        return false;
    int ports[2] = {role_get(board, ROLE_INPUT_2, NONE), board_selected_port(board)};
    if (ports[0] == NONE)
        return false;
    /* Straight to the store, since halfway through both windows have the same port. */
    for (int i = 0; i < 2; i++)
        store_set(&board->store, settings[i], SLOT_ANY, role_value(board, settings[i], ports[i]));
    return true;
}

static void show_info(Board *board) {
    bool showing = board->menu.depth || board->menu.banner.pending;
    menu_close(board);
    if (!showing)
        menu_announce_source(board);
}

static void step_through_menu(Board *board, MenuMove move) {
    if (board->menu.depth)
        menu_move(board, move);
    else
        menu_open(board);
}

bool operation_run(Board *board, const Operation *operation) {
    Store *store = &board->store;
    bool done = true;
    for (int i = 0; i < operation->setting_count; i++)
        done &= change_setting(board, operation->action, operation->settings[i]);
    switch (operation->action) {
    case ACTION_KEY:
        keypad_stroke(board, operation->key);
        break;
    case ACTION_RESET:
    case ACTION_RESET_ALL:
        settings_reset(board, operation->action == ACTION_RESET_ALL);
        break;
    case ACTION_AUTO_SETUP:
        return vga_auto_setup(board);
    case ACTION_AUTO_GAIN:
        return vga_auto_gain(board);
    case ACTION_SWAP:
        return swap_windows(board);
    case ACTION_OSD_OFF:
        menu_close(board);
        break;
    case ACTION_SHOW_INFO:
        show_info(board);
        break;
    case ACTION_MENU_BACK:
    case ACTION_MENU_ENTER:
        step_through_menu(board, operation->action == ACTION_MENU_BACK ? MOVE_BACK : MOVE_ENTER);
        break;
    case ACTION_UPDATE_FIRMWARE:
        return false;
    case ACTION_LINEAR_GAMMA:
        store_linear_gamma(store);
        store->writes++;
        break;
    case ACTION_RESET_EDIDS:
        memset(store->edids, 0, sizeof(store->edids));
        store->writes++;
        break;
    case ACTION_RESTORE_EVERYWHERE:
    case ACTION_COMMIT:
        store->writes++;
        break;
    default:
        break;
    }
    return done;
}
