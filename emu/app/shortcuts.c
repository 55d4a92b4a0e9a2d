/* The keys that belong to no one control. */
#include "emu/app/workbench.h"

static void apply_first_fix(App *app) {
    const Findings *findings = &app->glance.findings;
    app->dock_tab = DOCK_FINDINGS;
    for (int i = 0; i < findings->count; i++)
        if (app_can_fix(app, &findings->of[i])) {
            app_apply_fix(app, &findings->of[i]);
            return;
        }
}

static void type_a_command(App *app) {
    app->dock_tab = DOCK_SERIAL;
    ui_focus(&app->ui, "command");
}

static void edit_panel(App *app) {
    form_open_at(app, "panel");
}

static void toggle_help(App *app) {
    app->helping = !app->helping;
}

void follow_shortcuts(App *app) {
    static const struct {
        SDL_Keycode key;
        unsigned with;
        void (*act)(App *app);
    } shortcuts[] = {
        {SDLK_SPACE, 0, app_toggle_pause},
        {SDLK_PERIOD, 0, app_next_frame},
        {SDLK_f, 0, apply_first_fix},
        {SDLK_a, 0, app_follow_advice},
        {SDLK_z, WITH_CONTROL, app_undo},
        {SDLK_o, WITH_CONTROL, pick_any_file},
        {SDLK_l, WITH_CONTROL, type_a_command},
        {SDLK_F1, 0, toggle_help},
        {SDLK_QUESTION, 0, toggle_help},
        {SDLK_y, WITH_CONTROL, app_redo},
        {SDLK_z, WITH_CONTROL | WITH_SHIFT, app_redo},
        {SDLK_r, WITH_CONTROL, app_toggle_recording},
        {SDLK_n, WITH_CONTROL, form_open_new},
        {SDLK_e, WITH_CONTROL, edit_panel},
    };
    Ui *ui = &app->ui;
    for (int i = 0; i < COUNT_OF(shortcuts); i++) {
        bool types = !(shortcuts[i].with & WITH_CONTROL) && shortcuts[i].key != SDLK_F1;
        if ((types ? ui_shortcut : ui_key)(ui, shortcuts[i].key, shortcuts[i].with))
            shortcuts[i].act(app);
    }
    if (ui_key(ui, SDLK_F12, 0))
        ask_to_save(app, SAVE_PICTURE);
    if (ui_key(ui, SDLK_s, WITH_CONTROL))
        ask_to_save(app, SAVE_RIG);
    if (ui_key(ui, SDLK_s, WITH_CONTROL | WITH_SHIFT))
        ask_to_save(app, SAVE_SCENARIO);
    if (ui_key(ui, SDLK_p, WITH_CONTROL | WITH_SHIFT))
        ask_to_save(app, SAVE_SHEET);
    ui_scroll_by_keys(ui, &app->dock_scrolls[app->dock_tab]);
    form_follow_paste(app);
    keypad_follow_keyboard(app);
}

void follow_window_keys(App *app) {
    Ui *ui = &app->ui;
    int larger = ui_key(ui, SDLK_EQUALS, WITH_CONTROL) + ui_key(ui, SDLK_PLUS, WITH_CONTROL) -
                 ui_key(ui, SDLK_MINUS, WITH_CONTROL);
    app->magnification =
        ui_key(ui, SDLK_0, WITH_CONTROL) ? 0 : clamp_int(app->magnification + larger, -1, 8);
    if (ui_key(ui, SDLK_q, WITH_CONTROL))
        ask_to_quit(app);
}
