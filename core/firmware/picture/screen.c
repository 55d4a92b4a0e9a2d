#include "core/firmware/picture/screen.h"

#include <string.h>

#include "core/firmware/control/menu.h"
#include "core/firmware/picture/layout.h"
#include "core/firmware/settings.h"

enum { PAPER = 1, PAPER_DARK, PAPER_PICKED, ACCENT, INK, INK_DIM, INK_GREY, INK_WARNING };

static const uint8_t palette[][3] = {
    [PAPER] = {34, 39, 48},         [PAPER_DARK] = {18, 21, 27}, [PAPER_PICKED] = {58, 66, 80},
    [INK] = {240, 242, 245},        [INK_DIM] = {164, 173, 186}, [INK_GREY] = {98, 106, 118},
    [INK_WARNING] = {255, 196, 64},
};

enum {
    MENU_COLUMNS = 60,
    MENU_ROWS = 15,
    SIDEBAR_COLUMNS = 18,
    FIRST_ITEM_ROW = 2,
    ITEM_ROWS = MENU_ROWS - FIRST_ITEM_ROW - 2,
    BAR_COLUMNS = 10,
    NUMBER_COLUMNS = 6,
    BANNER_COLUMNS = 32,
    INDICATOR_COLUMNS = 44,
    LINES_PER_ZOOM = 480,
    SCREEN_SHARE = 1000, /* A position across the space that is left: 0 to this. */
};

const char *screen_translate(const Board *board, const char *english) {
    int setting = spec_role(board->spec, ROLE_LANGUAGE);
    if (setting == NONE)
        return english;
    const Language *language = &board->spec->controls.languages[settings_get(board, setting)];
    for (int i = 0; i < language->phrase_count; i++) {
        if (strcmp(language->phrases[i].english, english) == 0)
            return language->phrases[i].translated;
    }
    return english;
}

void screen_add_value(Text *text, const Board *board, int setting) {
    const Setting *spec = &board->spec->settings[setting];
    const Choice *choice = setting_choice(spec, menu_value(board, setting));
    if (choice)
        text_add(text, "%s", screen_translate(board, choice->label));
    else
        text_add(text, "%d%s", menu_number(board, setting), spec->unit);
}

static void begin_plane(const Board *board, OsdPlane *plane, int columns, int rows) {
    const Timing *raster = &board->power.output.timing;
    plane->visible = true;
    plane->columns = columns;
    plane->rows = rows;
    plane->zoom = max_int(1, min_int(raster->width, raster->height) / LINES_PER_ZOOM);
    plane->ink_opacity = OPAQUE;
    memcpy(plane->palette, palette, sizeof(palette));
    memcpy(plane->palette[ACCENT], board->spec->controls.accent, 3);
}

/* The shares count from the left and the top as someone reading the turned plane sees them. */
static void place_plane(const Board *board, OsdPlane *plane, int across, int down, int margin) {
    const Timing *raster = &board->power.output.timing;
    int turns = plane->quarter_turns;
    int width = plane->columns * OSD_CELL_WIDTH * plane->zoom;
    int height = plane->rows * OSD_CELL_HEIGHT * plane->zoom;
    int shares[4] = {across, down, SCREEN_SHARE - across, SCREEN_SHARE - down};
    margin *= plane->zoom;
    plane->x = margin + scale_int(raster->width - 2 * margin - (turns % 2 ? height : width),
                                  shares[turns], SCREEN_SHARE);
    plane->y = margin + scale_int(raster->height - 2 * margin - (turns % 2 ? width : height),
                                  shares[(turns + 1) % 4], SCREEN_SHARE);
}

static void begin_window(const Board *board, OsdPlane *plane, int columns, int rows) {
    begin_plane(board, plane, columns, rows);
    plane->quarter_turns = role_get(board, ROLE_OSD_ROTATION, 0);
    int transparency = clamp_int(role_get(board, ROLE_OSD_TRANSPARENCY, 0), 0, 100);
    plane->paper_opacity = OPAQUE - scale_int(transparency, OPAQUE, 100);
    osd_fill(plane, 0, 0, columns, rows, PAPER);
}

/* Returns the column at which the text begins. */
static int print_right(OsdPlane *plane, int end, int row, const char *text, int ink) {
    int column = max_int(end - osd_text_columns(text), 0);
    osd_print(plane, column, row, end - column, text, ink);
    return column;
}

static void print_centred(OsdPlane *plane, int row, const char *text, int ink) {
    osd_print(plane, max_int(plane->columns - osd_text_columns(text), 0) / 2, row, plane->columns,
              text, ink);
}

/* Draws up to column `end`, and returns the first column used. */
static int draw_value(const Board *board, OsdPlane *plane, int setting, int end, int row, int ink,
                      bool arrows) {
    char value[96];
    Text text = TEXT_IN(value);
    if (board->spec->settings[setting].is_list) {
        text_add(&text, "%s", arrows ? "◀ " : "");
        screen_add_value(&text, board, setting);
        text_add(&text, "%s", arrows ? " ▶" : "");
        return print_right(plane, end, row, value, ink);
    }
    screen_add_value(&text, board, setting);
    int start =
        min_int(print_right(plane, end, row, value, ink) - 1, end - NUMBER_COLUMNS) - BAR_COLUMNS;
    Span range = settings_range(board, setting);
    int filled = scale_int(settings_get(board, setting) - range.min, BAR_COLUMNS,
                           max_int(range.max - range.min, 1));
    for (int i = 0; i < BAR_COLUMNS; i++)
        osd_print(plane, start + i, row, 1, i < filled ? "■" : "□", ink);
    return start;
}

static void draw_item(const Board *board, OsdPlane *plane, const MenuItem *item, int row,
                      bool selected) {
    const ControlsSpec *controls = &board->spec->controls;
    int ink = menu_item_enabled(board, item) ? INK : INK_GREY;
    int start = SIDEBAR_COLUMNS + 1;
    int end = MENU_COLUMNS - 1;
    if (selected)
        osd_fill(plane, SIDEBAR_COLUMNS, row, MENU_COLUMNS, 1,
                 board->menu.adjusting ? PAPER_PICKED : ACCENT);
    if (selected && board->menu.adjusting)
        ink = INK_WARNING;
    if (item->setting != NONE) {
        bool modal = controls->adjusting.moves[KEY_PLUS][0] != MOVE_NONE;
        bool takes_keys = selected && (board->menu.adjusting || !modal);
        end = draw_value(board, plane, item->setting, end, row, ink, takes_keys) - 1;
    } else if (item->item_count) {
        end = print_right(plane, end, row, "▶", ink) - 1;
    }
    if (item->operation.action == ACTION_SET) {
        osd_print(plane, start, row, 1, menu_item_chosen(board, item) ? "●" : "○", ink);
        start += 2;
    }
    osd_print(plane, start, row, end - start, screen_translate(board, item->label), ink);
}

static void draw_page(const Board *board, OsdPlane *plane, const MenuItem *page, int selected) {
    int shown = 0;
    int selected_place = 0;
    for (int i = 0; i < page->item_count; i++) {
        if (i == selected)
            selected_place = shown;
        shown += menu_item_shown(board, &page->items[i]);
    }
    int skipped = clamp_int(selected_place - ITEM_ROWS / 2, 0, max_int(shown - ITEM_ROWS, 0));
    for (int i = 0, place = -skipped; i < page->item_count && place < ITEM_ROWS; i++) {
        if (menu_item_shown(board, &page->items[i]) && place++ >= 0)
            draw_item(board, plane, &page->items[i], FIRST_ITEM_ROW + place - 1, i == selected);
    }
    if (skipped)
        print_right(plane, MENU_COLUMNS - 1, FIRST_ITEM_ROW - 1, "▲", INK_DIM);
    if (shown - skipped > ITEM_ROWS)
        print_right(plane, MENU_COLUMNS - 1, FIRST_ITEM_ROW + ITEM_ROWS, "▼", INK_DIM);
}

static const char *input_label(const Board *board) {
    int port = board->inputs.windows[0].port;
    return screen_translate(
        board, board->spec->ports[port == NONE ? board_selected_port(board) : port].label);
}

static void add_tenths(Text *text, int thousandths, const char *unit) {
    int tenths = scale_int(thousandths, 1, 100);
    text_add(text, "%d.%d%s", tenths / 10, tenths % 10, unit);
}

static void add_mode(Text *text, const Board *board) {
    const Signal *signal = board_signal(board, 0);
    if (!signal) {
        text_add(text, "%s", screen_translate(board, "No Signal"));
        return;
    }
    text_add(text, "%dx%d%s@", layout_frame(board, 0).width, signal->timing.height,
             signal->timing.interlaced ? "i" : "");
    add_tenths(text, timing_refresh_millihz(&signal->timing), "Hz");
}

static void draw_fact(const Board *board, OsdPlane *plane, int line, const char *label,
                      const char *value) {
    int row = FIRST_ITEM_ROW + line;
    int end = print_right(plane, MENU_COLUMNS - 1, row, value, INK);
    osd_print(plane, SIDEBAR_COLUMNS + 1, row, end - SIDEBAR_COLUMNS - 2,
              screen_translate(board, label), INK_DIM);
}

static void draw_information(const Board *board, OsdPlane *plane, const MenuItem *page) {
    const Signal *signal = board_signal(board, 0);
    char value[96];
    Text text = TEXT_IN(value);
    int line = 0;
    draw_fact(board, plane, line++, "Input", input_label(board));
    add_mode(&text, board);
    draw_fact(board, plane, line++, "Resolution", value);
    if (signal) {
        const struct {
            const char *label, *unit;
            int thousandths;
        } rates[] = {{"H.Freq", "kHz", timing_line_rate_hz(&signal->timing)},
                     {"V.Freq", "Hz", timing_refresh_millihz(&signal->timing)},
                     {"Pixel Clock", "MHz", signal->timing.clock_hz / 1000}};
        for (int i = 0; i < COUNT_OF(rates); i++) {
            text = TEXT_IN(value);
            add_tenths(&text, rates[i].thousandths, rates[i].unit);
            draw_fact(board, plane, line++, rates[i].label, value);
        }
    }
    if (page->info_line)
        draw_fact(board, plane, line++, page->info_line, "");
    draw_fact(board, plane, line, "Firmware", board->spec->controls.firmware);
}

static void draw_sidebar(const Board *board, OsdPlane *plane) {
    const MenuItem *top = menu_page(board, 1);
    osd_fill(plane, 0, 0, SIDEBAR_COLUMNS, MENU_ROWS, PAPER_DARK);
    for (int i = 0, row = FIRST_ITEM_ROW; i < top->item_count; i++) {
        const MenuItem *item = &top->items[i];
        if (!menu_item_shown(board, item))
            continue;
        if (i == board->menu.selected[0])
            osd_fill(plane, 0, row, SIDEBAR_COLUMNS, 1,
                     board->menu.depth == 1 ? ACCENT : PAPER_PICKED);
        osd_print(plane, 1, row++, SIDEBAR_COLUMNS - 2, screen_translate(board, item->label),
                  menu_item_enabled(board, item) ? INK : INK_GREY);
    }
}

static void draw_menu(const Board *board, OsdPlane *plane) {
    const Menu *menu = &board->menu;
    /* On the top page the pane shows what the selected item holds. */
    const MenuItem *page = menu_page(board, max_int(menu->depth, 2));
    begin_window(board, plane, MENU_COLUMNS, MENU_ROWS);
    draw_sidebar(board, plane);
    osd_fill(plane, 0, 0, MENU_COLUMNS, 1, PAPER_DARK);
    osd_fill(plane, 0, MENU_ROWS - 1, MENU_COLUMNS, 1, PAPER_DARK);
    osd_print(plane, 1, 0, SIDEBAR_COLUMNS - 2, board->spec->title, INK_DIM);
    osd_print(plane, SIDEBAR_COLUMNS + 1, 0, MENU_COLUMNS, screen_translate(board, page->label),
              INK);
    if (page->shows_info)
        draw_information(board, plane, page);
    else if (page->item_count)
        draw_page(board, plane, page, menu->depth > 1 ? menu->selected[menu->depth - 1] : NONE);
    else
        draw_item(board, plane, page, FIRST_ITEM_ROW, false);

    char status[128];
    Text text = TEXT_IN(status);
    text_add(&text, "%s  ", input_label(board));
    add_mode(&text, board);
    osd_print(plane, 1, MENU_ROWS - 1, MENU_COLUMNS, status, INK_DIM);
    if (menu->notice)
        print_right(plane, MENU_COLUMNS - 1, MENU_ROWS - 1, screen_translate(board, menu->notice),
                    INK_WARNING);
    place_plane(board, plane, role_share(board, ROLE_OSD_H, SCREEN_SHARE, SCREEN_SHARE / 2),
                role_share(board, ROLE_OSD_V, SCREEN_SHARE, SCREEN_SHARE / 2), 0);
}

static void draw_indicator(const Board *board, OsdPlane *plane) {
    int setting = board->menu.indicator;
    int ink = settings_applies(board, setting) ? INK : INK_GREY;
    begin_window(board, plane, INDICATOR_COLUMNS, 3);
    int end = draw_value(board, plane, setting, INDICATOR_COLUMNS - 2, 1, ink, false);
    osd_print(plane, 2, 1, end - 3, screen_translate(board, board->spec->settings[setting].label),
              ink);
    place_plane(board, plane, SCREEN_SHARE / 2, SCREEN_SHARE, 2 * OSD_CELL_HEIGHT);
}

static void draw_banner(const Board *board, OsdPlane *plane, Screen screen) {
    char message[96];
    Text text = TEXT_IN(message);
    if (screen == SCREEN_OUT_OF_RANGE)
        text_add(&text, "%s", screen_translate(board, "Out of Range"));
    else
        add_mode(&text, board);
    begin_window(board, plane, BANNER_COLUMNS, 4);
    osd_fill(plane, 0, 0, BANNER_COLUMNS, 1, ACCENT);
    print_centred(plane, 0, input_label(board), INK);
    print_centred(plane, 2, message, screen == SCREEN_SOURCE ? INK : INK_WARNING);
    int share = screen == SCREEN_SOURCE ? 0 : SCREEN_SHARE / 2;
    place_plane(board, plane, share, share, OSD_CELL_HEIGHT);
}

static void draw_mute(const Board *board, OsdPlane *plane) {
    char symbol[64];
    TEXT_FORMAT(symbol, "♪ %s", screen_translate(board, "Mute"));
    begin_window(board, plane, min_int(osd_text_columns(symbol) + 2, OSD_MAX_COLUMNS), 1);
    print_centred(plane, 0, symbol, INK_WARNING);
    place_plane(board, plane, SCREEN_SHARE, 0, OSD_CELL_HEIGHT);
}

void screen_draw(const Board *board, OsdPlane *plane) {
    Screen screen = menu_screen(board);
    if (screen == SCREEN_MENU)
        draw_menu(board, plane);
    else if (screen == SCREEN_INDICATOR)
        draw_indicator(board, plane);
    else if (screen == SCREEN_MUTE)
        draw_mute(board, plane);
    else if (screen != SCREEN_NONE)
        draw_banner(board, plane, screen);
}

void screen_draw_text(const Board *board, OsdPlane *plane) {
    for (int row = 0; row < TEXT_LINES && board->power.state == POWER_ON; row++) {
        if (!board->text_lines[row][0])
            continue;
        if (!plane->visible)
            begin_plane(board, plane, TEXT_LINE_LENGTH, TEXT_LINES);
        osd_fill(plane, 0, row, TEXT_LINE_LENGTH, 1, PAPER_DARK);
        osd_print(plane, 0, row, TEXT_LINE_LENGTH, board->text_lines[row], INK);
    }
    if (!plane->visible)
        return;
    plane->paper_opacity = OPAQUE - role_share(board, ROLE_TEXT_TRANSPARENCY, OPAQUE, 0);
    place_plane(board, plane, role_share(board, ROLE_TEXT_H, SCREEN_SHARE, 0),
                role_share(board, ROLE_TEXT_V, SCREEN_SHARE, 0), 0);
    plane->x += role_get(board, ROLE_TEXT_OFFSET, 0);
}
