#include "emu/app/workbench.h"

typedef struct {
    const char *keys; /* NULL for a title. */
    const char *text;
} Entry;

static const Entry columns[][17] = {
    {
        {NULL, "The rig"},
        {"Ctrl+B", "Boards side by side"},
        {"Ctrl+P", "Panel"},
        {"Ctrl+N, Ctrl+E", "New panel, edit it"},
        {"Ctrl+I", "Source"},
        {"Ctrl+M", "Mode"},
        {"Ctrl+O", "Open a file"},
        {"F", "Apply the first fix"},
        {"A", "Use all the advice"},
        {"Ctrl+Z, Ctrl+Y", "Undo, redo"},
        {NULL, "Save"},
        {"F12", "Screenshot"},
        {"Ctrl+S", "Rig"},
        {"Ctrl+Shift+S", "Scenario with goldens"},
        {"Ctrl+Shift+P", "Bench sheet, to print"},
        {"Ctrl+R", "Start or stop recording"},
    },
    {
        {NULL, "The OSD keypad (keys can be held)"},
        {"M", "Menu"},
        {"↑ ↓", "Up, down"},
        {"← →", "Minus, plus"},
        {"[ ]", "Dimmer, brighter"},
        {"P", "Power"},
        {NULL, "The picture"},
        {"1 2 3 4", "Input, board, panel, glass"},
        {"C", "Compare two taps"},
        {"0, 9", "Fit, 1:1"},
        {"Z, Shift+Z", "Zoom in, out"},
        {"Shift+arrows", "Pan"},
        {"Ctrl+arrows", "Pan by one pixel"},
    },
    {
        {NULL, "Time"},
        {"Space", "Pause, resume"},
        {".", "One frame"},
        {NULL, "The window"},
        {"Tab, Shift+Tab", "Next, previous control"},
        {"Enter", "Work that control"},
        {"Esc", "Leave it, or close"},
        {"J, W, D", "Jumpers, cable, datasheet"},
        {"I, B, R", "Inputs, bench, remote"},
        {"Ctrl+L", "Type a serial command"},
        {"Ctrl + − 0", "Size of the controls"},
        {"PgUp, PgDn", "Scroll findings or traffic"},
        {"Ctrl+Q", "Quit"},
    },
};

static const char *const first_steps[] = {
    "1.  Drop your panel's datasheet on the window, or choose the panel at the top, and check its "
    "figures.",
    "2.  Click Board to see them all side by side, and take one. Copy the jumpers from under the "
    "picture.",
    "3.  Power a real panel only on a verdict of OK. Click any switch to see what a mistake looks "
    "like.",
};

static void show_column(Canvas *canvas, Box column, const Entry *entry) {
    for (; entry->text; entry++) {
        Box row = box_cut_top(&column, entry->keys ? 21 : 34);
        if (entry->keys) {
            canvas_text(canvas, box_cut_left(&row, 112), PEN(FONT_MONO, COLOUR_FOCUS), entry->keys);
            canvas_text(canvas, row, PEN(FONT_SMALL, COLOUR_TEXT), entry->text);
        } else {
            canvas_text(canvas, box_cut_bottom(&row, 24), PEN(FONT_BOLD, COLOUR_MUTED),
                        entry->text);
        }
    }
}

void help_show(App *app, Box window) {
    Ui *ui = &app->ui;
    Canvas *canvas = &ui->canvas;
    Box box = sheet_frame(ui, window, 980, 540);
    ui_note(ui, "dialog", box, "Help");
    bool outside =
        ui->input.kind == INPUT_PRESS && !ui_points_at(ui, box_inset(box, -2 * MARGIN, -MARGIN));
    Box title = box_cut_top(&box, 32);
    if (button_right(ui, &title, (Button){"help.close", "Close", NULL, LOOK_PLAIN}) || outside ||
        ui_key(ui, SDLK_ESCAPE, 0) || ui_key(ui, SDLK_F1, 0))
        app->helping = false;
    canvas_text(canvas, title, PEN(FONT_TITLE, COLOUR_TEXT), "Which jumpers does my panel need?");
    box_cut_top(&box, GAP);
    for (int i = 0; i < COUNT_OF(first_steps); i++)
        canvas_text(canvas, box_cut_top(&box, 23), PEN(FONT_BODY, COLOUR_TEXT), first_steps[i]);
    canvas_text(canvas, box_cut_bottom(&box, LINE_HEIGHT), PEN(FONT_SMALL, COLOUR_MUTED),
                "dvemu follows the boards' manuals and has not been compared with a real board. "
                "Check the panel's voltage in its datasheet.");
    box_cut_top(&box, GAP);
    for (int i = 0; i < COUNT_OF(columns); i++)
        show_column(canvas, box_cut_left(&box, box.w / (COUNT_OF(columns) - i)), columns[i]);
}
