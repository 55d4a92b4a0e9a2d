/* Walks every menu of every board by key presses alone. */
#include <math.h>
#include <string.h>

#include "core/firmware/picture/screen.h"
#include "core/firmware/settings.h"
#include "test/support/bench_board.h"
#include "test/support/suite.h"

/* From the manuals' tables of controls, in the order of the built-in boards. */
static const struct {
    Key next, enter, back;
    bool adjusts_after_entering;
} keypads[BENCH_BOARDS] = {
    {KEY_PLUS, KEY_DOWN, KEY_UP, true},    {KEY_DOWN, KEY_PLUS, KEY_MENU, false},
    {KEY_DOWN, KEY_PLUS, KEY_MENU, false}, {KEY_DOWN, KEY_PLUS, KEY_MENU, false},
    {KEY_PLUS, KEY_DOWN, KEY_UP, true},
};

typedef struct {
    int board;
    int input, layout; /* Which items show depends on these. */
    int path[MAX_MENU_DEPTH];
    int settings_compared;
} Walk;

static void press(BenchBoard *bench, Key key) {
    keypad_set(&bench->board, key, true);
    keypad_set(&bench->board, key, false);
}

static BenchBoard *open_menu(const Walk *walk) {
    const BoardSpec *spec = bench_spec(walk->board);
    BenchBoard *bench = bench_board_new(spec);
    Wiring wiring = bench->board.wiring;
    Error error;
    int jumper;
    int switch_number;
    if (spec_find_jumper(spec, "JP4", &jumper, &switch_number, &error))
        jumper_parse(&spec->jumpers[jumper], 0, "5-6", &wiring.jumpers.state[jumper], &error);
    board_set_wiring(&bench->board, &wiring);
    role_set(&bench->board, ROLE_AUTO_SEEK, false);
    settings_set(&bench->board, spec_role(spec, ROLE_INPUT), walk->input);
    if (spec_role(spec, ROLE_LAYOUT) != NONE)
        settings_set(&bench->board, spec_role(spec, ROLE_LAYOUT), walk->layout);
    board_update(&bench->board);
    bench_board_settle(bench);
    press(bench, KEY_MENU);
    return bench;
}

static bool select_by_keys(BenchBoard *bench, const Walk *walk, int depth) {
    const Menu *menu = &bench->board.menu;
    for (int level = 1; level <= depth; level++) {
        if (level > 1)
            press(bench, keypads[walk->board].enter);
        for (int tries = 0; tries < 16 && menu->selected[level - 1] != walk->path[level - 1];
             tries++)
            press(bench, keypads[walk->board].next);
        if (menu->depth != level || menu->selected[level - 1] != walk->path[level - 1])
            return false;
    }
    return true;
}

static int query(BenchBoard *bench, const Command *command) {
    size_t echo = (size_t)command->opcodes->length + 1;
    bench->received.length = 0;
    bench_board_write(bench, command->opcodes->bytes, echo - 1);
    bench_board_write(bench, "?", 1);
    while (!serial_idle(&bench->board))
        clock_run_until(&bench->clock, clock_next(&bench->clock));
    int value = NONE;
    ck_assert(protocol_read_value(bench->board.spec, command, bench->received.data + echo,
                                  bench->received.length - echo, &value));
    return value;
}

static void assert_on_screen(const Board *board, const char *label, const char *value) {
    static OsdPlane plane;
    memset(&plane, 0, sizeof(plane));
    screen_draw(board, &plane);
    for (int row = 0; row < plane.rows; row++) {
        char line[256];
        Text text = TEXT_IN(line);
        osd_read_row(&plane, row, &text);
        const char *found = strstr(line, screen_translate(board, label));
        if (found && strstr(found, value))
            return;
    }
    ck_abort_msg("%s: no row has '%s' and '%s'", board->spec->name, label, value);
}

/* Returns the value, as the serial line gives it where a command can ask. */
static int compare_with_serial(BenchBoard *bench, const MenuItem *item, Walk *walk) {
    const Board *board = &bench->board;
    const Setting *setting = &board->spec->settings[item->setting];
    const Command *command = protocol_command_for(board->spec, item->setting);
    bool asked = command && strchr(command->forms, '?');
    int value = asked ? query(bench, command) : settings_get(board, item->setting);
    if (asked && command->counts_pixels)
        value += setting->factory_value - board_signal(board, 0)->timing.width;
    walk->settings_compared += asked;

    char shown[64];
    Span scale = setting->menu_scale;
    double share =
        (value - setting_min(setting)) / (double)(setting_max(setting) - setting_min(setting));
    if (setting_choice(setting, value))
        TEXT_FORMAT(shown, " %s", screen_translate(board, setting_choice(setting, value)->label));
    else
        TEXT_FORMAT(shown, " %ld%s", scale.max ? lround(share * scale.max) : value, setting->unit);
    assert_on_screen(board, item->label, shown);
    return value;
}

static void adjust(BenchBoard *bench, const MenuItem *item, Walk *walk) {
    if (keypads[walk->board].adjusts_after_entering)
        press(bench, keypads[walk->board].enter);
    int values[3];
    for (int i = 0; i < 3; i++) {
        values[i] = compare_with_serial(bench, item, walk);
        press(bench, i == 0 ? KEY_PLUS : KEY_MINUS);
    }
    Span range = settings_range(&bench->board, item->setting);
    ck_assert_msg(values[0] != values[1] || values[1] != values[2] || range.min == range.max,
                  "the keys do not change %s", item->label);
}

static void choose(BenchBoard *bench, const MenuItem *item, Walk *walk) {
    press(bench, keypads[walk->board].enter);
    for (int i = 0; i < item->operation.setting_count; i++) {
        Assignment set = item->operation.settings[i];
        const Command *command = protocol_command_for(bench->board.spec, set.setting);
        bool refused = bench->board.menu.notice != NULL;
        if (command && strchr(command->forms, '?') && !refused) {
            ck_assert_int_eq(query(bench, command), set.value);
            walk->settings_compared++;
        }
    }
}

static bool visit(Walk *walk, const MenuItem *item, int depth) {
    BenchBoard *bench = open_menu(walk);
    bool reached = select_by_keys(bench, walk, depth);
    if (reached) {
        assert_on_screen(&bench->board, item->label, "");
        if (item->setting != NONE) {
            adjust(bench, item, walk);
        } else if (item->operation.action == ACTION_SET) {
            choose(bench, item, walk);
        } else {
            press(bench, keypads[walk->board].back);
            ck_assert_int_eq(bench->board.menu.depth, depth - 1);
        }
    }
    bench_board_free(bench);
    return reached;
}

static void walk_page(Walk *walk, const MenuItem *page, int depth) {
    const BoardSpec *spec = bench_spec(walk->board);
    int inputs = spec->settings[spec_role(spec, ROLE_INPUT)].choice_count;
    for (int i = 0; i < page->item_count; i++) {
        walk->path[depth - 1] = i;
        bool reached = false;
        for (int context = 0; context < 5 * inputs && !reached; context++) {
            walk->input = context % inputs;
            walk->layout = context / inputs;
            reached = visit(walk, &page->items[i], depth);
        }
        ck_assert_msg(reached, "%s: no keys lead to %s", spec->name, page->items[i].label);
        walk_page(walk, &page->items[i], depth + 1);
    }
}

TEST_EACH(every_item_is_reached_and_reads_the_same_by_serial, BENCH_BOARDS) {
    Walk walk = {.board = _i};
    walk_page(&walk, &bench_spec(_i)->controls.menu, 1);
    ck_assert_int_gt(walk.settings_compared, 50);
}
