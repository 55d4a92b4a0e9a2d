/* The firmware's branches of the state. */
#include "core/firmware/picture/layout.h"
#include "core/firmware/picture/screen.h"
#include "core/firmware/settings.h"
#include "core/spec/port.h"
#include "emu/rig_file/write.h"
#include "emu/state/state.h"

static void add_text_or_null(cJSON *object, const char *key, const char *text) {
    json_add(object, key, text ? json_new_text(text) : json_new_null());
}

cJSON *state_power(const Rig *rig) {
    return json_new_text(power_state_names[rig->board.power.state]);
}

cJSON *state_settings(const Rig *rig) {
    return rig_settings_to_json(rig, SETTINGS_ALL);
}

static void add_mode(cJSON *object, const Signal *signal) {
    char mode[48];
    Text text = TEXT_IN(mode);
    if (signal && signal->system != SYSTEM_NONE)
        text_add(&text, "%s", video_system_names[signal->system]);
    else if (signal)
        timing_describe(&text, &signal->timing);
    add_text_or_null(object, "mode", signal ? mode : NULL);
}

static void add_window(cJSON *object, const Board *board, int index) {
    const Window *window = &board->inputs.windows[index];
    const Signal *signal = board_signal(board, index);
    Rect frame = layout_frame(board, index);
    add_text_or_null(object, "port",
                     window->port == NONE ? NULL : board->spec->ports[window->port].name);
    json_add_text(object, "state", lock_state_names[window->state]);
    json_add_bool(object, "locked", signal != NULL);
    add_mode(object, signal);
    json_add_number(object, "width", frame.width);
    json_add_number(object, "height", frame.height);
    json_add_number(object, "refresh_hz",
                    signal ? timing_refresh_millihz(&signal->timing) / 1000.0 : 0);
}

cJSON *state_inputs(const Rig *rig) {
    const Board *board = &rig->board;
    cJSON *object = json_new_object();
    json_add_text(object, "selected", board->spec->ports[board_selected_port(board)].name);
    add_window(object, board, 0);
    json_add_bool(object, "failed_over", board->inputs.failed_over);
    cJSON *windows = json_add_list(object, "windows");
    for (int i = 0; i < settings_window_count(board); i++) {
        cJSON *window = json_new_object();
        add_window(window, board, i);
        json_append(windows, window);
    }
    for (int port = 0; port < board->spec->port_count; port++) {
        cJSON *own = json_add_object(object, board->spec->ports[port].name);
        bool present = board->inputs.present[port];
        json_add_bool(own, "connected", present);
        add_mode(own, present ? &board->inputs.signals[port] : NULL);
    }
    return object;
}

static void add_plane_text(cJSON *object, const char *key, const Board *board,
                           void (*draw)(const Board *, OsdPlane *)) {
    OsdPlane plane = {0};
    char lines[OSD_MAX_ROWS * (3 * OSD_MAX_COLUMNS + 1) + 1];
    Text text = TEXT_IN(lines);
    draw(board, &plane);
    for (int row = 0; row < plane.rows; row++) {
        char line[3 * OSD_MAX_COLUMNS + 1];
        Text own = TEXT_IN(line);
        osd_read_row(&plane, row, &own);
        if (own.length)
            text_add(&text, "%s%s", text.length ? "\n" : "", line);
    }
    json_add_text(object, key, lines);
}

static void add_menu_pages(cJSON *object, const Board *board) {
    cJSON *path = json_add_list(object, "path");
    cJSON *items = json_add_list(object, "items");
    cJSON *greyed = json_add_list(object, "greyed");
    int depth = board->menu.depth;
    for (int level = 2; level <= depth; level++)
        json_append(path, json_new_text(screen_translate(board, menu_page(board, level)->label)));
    const MenuItem *page = menu_page(board, depth);
    for (int i = 0; depth && i < page->item_count; i++) {
        const char *label = screen_translate(board, page->items[i].label);
        if (!menu_item_shown(board, &page->items[i]))
            continue;
        json_append(items, json_new_text(label));
        if (!menu_item_enabled(board, &page->items[i]))
            json_append(greyed, json_new_text(label));
    }
}

cJSON *state_osd(const Rig *rig) {
    const Board *board = &rig->board;
    Screen screen = menu_screen(board);
    const MenuItem *item = menu_selected(board);
    int setting = item ? item->setting : board->menu.indicator;
    const char *label = item              ? item->label
                        : setting == NONE ? NULL
                                          : board->spec->settings[setting].label;
    char value[96];
    Text text = TEXT_IN(value);
    if (setting != NONE)
        screen_add_value(&text, board, setting);

    cJSON *object = json_new_object();
    json_add_bool(object, "visible", screen <= SCREEN_INDICATOR);
    json_add_text(object, "screen", screen_names[screen]);
    add_plane_text(object, "text", board, screen_draw);
    add_menu_pages(object, board);
    add_text_or_null(object, "selected", label ? screen_translate(board, label) : NULL);
    add_text_or_null(object, "setting",
                     setting == NONE ? NULL : board->spec->settings[setting].name);
    add_text_or_null(object, "value", setting == NONE ? NULL : value);
    json_add_bool(object, "adjusting", board->menu.adjusting);
    add_plane_text(object, "overlay", board, screen_draw_text);
    return object;
}

cJSON *state_audio(const Rig *rig) {
    const Board *board = &rig->board;
    int window = inputs_audio_window(board);
    const char *source = window == NONE ? NULL
                         : window == MAX_WINDOWS
                             ? "analog"
                             : board->spec->ports[board->inputs.windows[window].port].name;
    cJSON *object = json_new_object();
    add_text_or_null(object, "source", source);
    json_add_number(object, "volume_percent",
                    source ? role_share(board, ROLE_VOLUME, 100, 100) : 0);
    return object;
}

cJSON *state_leds(const Rig *rig) {
    const BoardSpec *spec = rig->config.spec;
    cJSON *object = json_new_object();
    for (int i = 0; i < spec->led_count; i++)
        json_add_text(object, spec->leds[i].name,
                      led_colour_names[power_led(&rig->board, &spec->leds[i])]);
    return object;
}

cJSON *state_counters(const Rig *rig) {
    const Board *board = &rig->board;
    cJSON *object = json_new_object();
    json_add_number(object, "commands", (double)board->serial.commands);
    json_add_number(object, "bytes_dropped", (double)board->serial.bytes_dropped);
    json_add_number(object, "eeprom_writes", (double)board->store.writes);
    json_add_bool(object, "eeprom_wearing", board->serial.wearing);
    return object;
}
