/* The firmware's branches of the state. */
#include "core/firmware/picture/layout.h"
#include "core/firmware/picture/screen.h"
#include "core/firmware/settings.h"
#include "core/spec/port.h"
#include "emu/state/state.h"
#include "io/board/setting_json.h"

static void add_text_or_null(cJSON *object, const char *key, const char *text) {
    cJSON_AddItemToObject(object, key, text ? cJSON_CreateString(text) : cJSON_CreateNull());
}

cJSON *state_power(const Rig *rig) {
    return cJSON_CreateString(power_state_names[rig->board.power.state]);
}

cJSON *state_settings(const Rig *rig) {
    const BoardSpec *spec = rig->config.spec;
    cJSON *object = cJSON_CreateObject();
    for (int i = 0; i < spec->setting_count; i++)
        cJSON_AddItemToObject(object, spec->settings[i].name,
                              setting_to_json(&spec->settings[i], settings_get(&rig->board, i)));
    return object;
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
    const Signal *signal = inputs_signal(board, index);
    Rect frame = layout_frame(board, index);
    add_text_or_null(object, "port",
                     window->port == NONE ? NULL : board->spec->ports[window->port].name);
    cJSON_AddStringToObject(object, "state", lock_state_names[window->state]);
    cJSON_AddBoolToObject(object, "locked", signal != NULL);
    add_mode(object, signal);
    cJSON_AddNumberToObject(object, "width", frame.width);
    cJSON_AddNumberToObject(object, "height", frame.height);
    cJSON_AddNumberToObject(object, "refresh_hz",
                            signal ? timing_refresh_millihz(&signal->timing) / 1000.0 : 0);
}

cJSON *state_inputs(const Rig *rig) {
    const Board *board = &rig->board;
    cJSON *object = cJSON_CreateObject();
    cJSON_AddStringToObject(object, "selected",
                            board->spec->ports[inputs_selected_port(board)].name);
    add_window(object, board, 0);
    cJSON_AddBoolToObject(object, "failed_over", board->inputs.failed_over);
    cJSON *windows = cJSON_AddArrayToObject(object, "windows");
    for (int i = 0; i < inputs_window_count(board); i++) {
        cJSON *window = cJSON_CreateObject();
        add_window(window, board, i);
        cJSON_AddItemToArray(windows, window);
    }
    for (int port = 0; port < board->spec->port_count; port++) {
        cJSON *own = cJSON_AddObjectToObject(object, board->spec->ports[port].name);
        bool present = board->inputs.present[port];
        cJSON_AddBoolToObject(own, "connected", present);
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
    cJSON_AddStringToObject(object, key, lines);
}

static void add_menu_pages(cJSON *object, const Board *board) {
    cJSON *path = cJSON_AddArrayToObject(object, "path");
    cJSON *items = cJSON_AddArrayToObject(object, "items");
    cJSON *greyed = cJSON_AddArrayToObject(object, "greyed");
    int depth = board->menu.depth;
    for (int level = 2; level <= depth; level++)
        cJSON_AddItemToArray(
            path, cJSON_CreateString(screen_translate(board, menu_page(board, level)->label)));
    const MenuItem *page = menu_page(board, depth);
    for (int i = 0; depth && i < page->item_count; i++) {
        const char *label = screen_translate(board, page->items[i].label);
        if (!menu_item_shown(board, &page->items[i]))
            continue;
        cJSON_AddItemToArray(items, cJSON_CreateString(label));
        if (!menu_item_enabled(board, &page->items[i]))
            cJSON_AddItemToArray(greyed, cJSON_CreateString(label));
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

    cJSON *object = cJSON_CreateObject();
    cJSON_AddBoolToObject(object, "visible", screen <= SCREEN_INDICATOR);
    cJSON_AddStringToObject(object, "screen", screen_names[screen]);
    add_plane_text(object, "text", board, screen_draw);
    add_menu_pages(object, board);
    add_text_or_null(object, "selected", label ? screen_translate(board, label) : NULL);
    add_text_or_null(object, "setting",
                     setting == NONE ? NULL : board->spec->settings[setting].name);
    add_text_or_null(object, "value", setting == NONE ? NULL : value);
    cJSON_AddBoolToObject(object, "adjusting", board->menu.adjusting);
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
    cJSON *object = cJSON_CreateObject();
    add_text_or_null(object, "source", source);
    cJSON_AddNumberToObject(object, "volume_percent",
                            source ? role_share(board, ROLE_VOLUME, 100, 100) : 0);
    return object;
}

cJSON *state_leds(const Rig *rig) {
    const BoardSpec *spec = rig->config.spec;
    cJSON *object = cJSON_CreateObject();
    for (int i = 0; i < spec->led_count; i++)
        cJSON_AddStringToObject(object, spec->leds[i].name,
                                led_colour_names[power_led(&rig->board, &spec->leds[i])]);
    return object;
}

cJSON *state_counters(const Rig *rig) {
    const Board *board = &rig->board;
    cJSON *object = cJSON_CreateObject();
    cJSON_AddNumberToObject(object, "commands", (double)board->serial.commands);
    cJSON_AddNumberToObject(object, "bytes_dropped", (double)board->serial.bytes_dropped);
    cJSON_AddNumberToObject(object, "eeprom_writes", (double)board->store.writes);
    cJSON_AddBoolToObject(object, "eeprom_wearing", board->serial.wearing);
    return object;
}
