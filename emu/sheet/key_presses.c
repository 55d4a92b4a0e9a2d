#include "emu/sheet/key_presses.h"

#include "core/firmware/settings.h"

enum { MOST_PRESSES = 500 };

typedef struct {
    Board *board;
    Assignment wanted;
    KeyPresses presses;
    int pressed;
} Hand;

static bool item_makes(const MenuItem *item, Assignment wanted) {
    const Operation *operation = &item->operation;
    return item->setting == wanted.setting ||
           (operation->action == ACTION_SET && operation->setting_count == 1 &&
            operation->settings->setting == wanted.setting &&
            operation->settings->value == wanted.value);
}

static bool leads_there(const Hand *hand, const MenuItem *item) {
    if (!menu_item_shown(hand->board, item) || !menu_item_enabled(hand->board, item))
        return false;
    for (int i = 0; i < item->item_count; i++) {
        if (leads_there(hand, &item->items[i]))
            return true;
    }
    return item_makes(item, hand->wanted);
}

static bool press(Hand *hand, Key key) {
    KeyPresses *presses = &hand->presses;
    bool again = presses->count > 0 && presses->runs[presses->count - 1].key == key;
    if (++hand->pressed > MOST_PRESSES || (!again && presses->count == MAX_KEY_RUNS))
        return false;
    if (!again)
        presses->runs[presses->count++] = (KeyRun){key, 0};
    presses->runs[presses->count - 1].times++;
    keypad_set(hand->board, key, true);
    keypad_set(hand->board, key, false);
    return true;
}

/* False when no key has that move just now. */
static bool make_move(Hand *hand, MenuMove move) {
    const ControlsSpec *controls = &hand->board->spec->controls;
    const KeyMap *map = hand->board->menu.adjusting ? &controls->adjusting : &controls->browsing;
    for (int i = 0; i < KEY_COUNT * MAX_KEY_MOVES; i++) {
        if (map->moves[i % KEY_COUNT][i / KEY_COUNT] == move)
            return press(hand, (Key)(i % KEY_COUNT));
    }
    return false;
}

static bool is_made(const Hand *hand) {
    return settings_get(hand->board, hand->wanted.setting) == hand->wanted.value;
}

static bool adjust(Hand *hand) {
    Assignment wanted = hand->wanted;
    bool down = !hand->board->spec->settings[wanted.setting].is_list &&
                wanted.value < settings_get(hand->board, wanted.setting);
    make_move(hand, MOVE_ADJUST);
    while (!is_made(hand) && make_move(hand, down ? MOVE_DECREASE : MOVE_INCREASE))
        continue;
    return is_made(hand);
}

static bool find_and_make(Hand *hand) {
    Text path = TEXT_IN(hand->presses.path.text);
    for (const MenuItem *item; (item = menu_selected(hand->board));) {
        if (!leads_there(hand, item)) {
            if (!make_move(hand, MOVE_NEXT))
                return false;
            continue;
        }
        text_add(&path, "%s%s", path.length ? " › " : "", item->label);
        if (item->setting == hand->wanted.setting)
            return adjust(hand);
        if (!make_move(hand, MOVE_ENTER) || is_made(hand))
            break;
    }
    return is_made(hand);
}

static bool leave(Hand *hand) {
    while (hand->board->menu.depth && (make_move(hand, MOVE_CLOSE) || make_move(hand, MOVE_BACK)))
        continue;
    return hand->board->menu.depth == 0;
}

KeyPresses key_presses_make(Rig *rig, Assignment wanted) {
    Hand hand = {&rig->board, wanted};
    bool made = leads_there(&hand, &rig->board.spec->controls.menu) && press(&hand, KEY_MENU) &&
                find_and_make(&hand) && leave(&hand);
    if (!made) {
        menu_close(&rig->board);
        settings_set(&rig->board, wanted.setting, wanted.value);
        board_update(&rig->board);
    }
    rig_settle(rig);
    return made ? hand.presses : (KeyPresses){.count = 0};
}
