/* The panel's form: it covers the window until the panel is used or given up. */
#include "emu/app/form/form.h"

#include <string.h>

#include "emu/diagnosis/advice.h"
#include "io/panel/catalogue.h"

void mark_missing_entries(const Findings *findings, bool missing[ENTRIES]) {
    memset(missing, 0, ENTRIES * sizeof *missing);
    for (int i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->of[i];
        for (int k = 0; finding->doubt && k < finding->key_count; k++) {
            int entry = draft_entry_for(finding->keys[k]);
            if (entry != NONE && entry < PANEL_KEY_COUNT)
                missing[entry] = !panel_key_is_known(&findings->setup.datasheet, (PanelKey)entry);
        }
    }
}

void form_follow_draft(App *app) {
    PanelForm *form = app->form;
    const PanelSpec *panel = &form->draft->panel;
    app->ui.unsettled = true;
    memset(form->needed, 0, sizeof form->needed);
    if (draft_first_fault(form->draft) != NONE)
        return;
    Wiring wiring = app_setup(app)->wiring;
    wiring.has_custom_timing = false;
    Setup setup = setup_new(app->glance.spec, panel, &wiring);
    Findings advice = advice_for(&setup);
    mark_missing_entries(&advice, form->needed);
    findings_free(&advice);
}

void form_close(App *app) {
    if (!app->form)
        return;
    draft_free(app->form->draft);
    memory_free(app->form);
    app->form = NULL;
    app->ui.focus = (Name){""};
}

static void go_to(App *app, int entry) {
    app->form->sought = entry;
    ui_focus(&app->ui, form_control_of(entry).text);
    app->ui.reveal = false;
}

static void open_on(App *app, Draft *draft) {
    form_close(app);
    boards_close(app);
    app->helping = false;
    app->message = (Message){0};
    app->form = NEW(PanelForm);
    *app->form = (PanelForm){.draft = draft, .sought = NONE};
    form_follow_draft(app);
}

void form_open_new(App *app) {
    if (!app_may_replace_rig(app))
        return;
    open_on(app, draft_new(NULL));
    go_to(app, ENTRY_NAME);
}

void form_open_at(App *app, const char *rig_key) {
    if (!app_may_replace_rig(app))
        return;
    if (strcmp(rig_key, "panel.options") == 0) {
        app_complain(app, "The form has no entry for option pins. Save the panel, give the file "
                          "their sense, as in \"options\": {\"4\": {\"low\": \"normal\", \"high\": "
                          "\"mirrored\"}}, and open it.");
        return;
    }
    open_on(app, draft_new(&app_setup(app)->datasheet));
    int entry = draft_entry_for(rig_key);
    go_to(app, entry == NONE ? ENTRY_NAME : entry);
}

bool form_has_changes(const App *app) {
    return app->form && app->form->draft->changed;
}

bool form_read(App *app, const char *name, const char *text, Error *error) {
    /* A made-up panel's figures must not be mixed with a real one's. */
    bool adds = app->form && !panel_is_made_up(&app->form->draft->panel);
    Draft *draft = adds ? app->form->draft : draft_new(NULL);
    bool read = draft_read(draft, name, text, error);
    if (!adds && read && app_may_replace_rig(app)) {
        bool had_changes = form_has_changes(app);
        open_on(app, draft);
        if (had_changes)
            app_say(app, "This is a new panel: the made-up one's figures are set aside.");
    } else if (!adds) {
        draft_free(draft);
    } else if (read) {
        app->message = (Message){0};
        app->form->scroll.offset = 0;
        form_follow_draft(app);
    }
    return read;
}

static void read_clipboard(App *app) {
    Error error;
    char *text = sdl.GetClipboardText();
    if (!text || !*text)
        app_complain(app,
                     "There is no text to paste. Copy a datasheet's tables, or a shop's page.");
    else if (!form_read(app, "pasted text", text, &error))
        app_complain(app, error.message);
    sdl.free(text);
}

void form_follow_paste(App *app) {
    Ui *ui = &app->ui;
    if (ui->input.kind != INPUT_KEY_DOWN || ui->input.key != SDLK_v)
        return;
    /* One line is for the field that has the focus. */
    char *text = ui_is_typing(ui) ? sdl.GetClipboardText() : NULL;
    const char *rest = text ? text + strcspn(text, "\r\n") : "";
    bool for_field = text && (!app->form || !rest[strspn(rest, "\r\n")]);
    sdl.free(text);
    if (!for_field && ui_key(ui, SDLK_v, WITH_CONTROL))
        read_clipboard(app);
}

static void file_chosen(App *app, int subject, const char *path) {
    (void)subject;
    app_open_file(app, path);
}

static void leaving_chosen(App *app, int starts_again, const char *answer) {
    if (*answer)
        (starts_again ? form_open_new : form_close)(app);
}

static void leave(App *app, bool starts_again) {
    if (!form_has_changes(app)) {
        leaving_chosen(app, starts_again, "yes");
        return;
    }
    dialog_open(&app->dialog, &app->ui, NULL,
                (DialogForm){.title = "These figures are not in use yet",
                             .chosen = leaving_chosen,
                             .subject = starts_again,
                             .width = 340});
    dialog_add(&app->dialog, (Row){.value = "", .label = "Go back"});
    dialog_add(&app->dialog, (Row){.value = "yes", .label = "Discard them"});
}

/* Gives their number. */
static int find_unseen(const Draft *draft, int *first) {
    int count = 0;
    for (int entry = ENTRIES; entry-- > 0;)
        if (draft->entries[entry].unseen) {
            *first = entry;
            count++;
        }
    return count;
}

/* No figure is taken from a file until its line has been on the screen. */
static void go_on(App *app) {
    const Draft *draft = app->form->draft;
    if (find_unseen(draft, &app->form->sought))
        return;
    if (draft_first_fault(draft) != NONE) {
        app->form->insists = true;
        go_to(app, draft_first_fault(draft));
        return;
    }
    bool is_new = draft->is_new;
    bool custom_timing = !is_new && app_setup(app)->wiring.has_custom_timing &&
                         !setup_awaits_dip_setting(app_setup(app));
    if ((is_new || draft->changed) &&
        !app_use_datasheet(app, panel_to_json(&draft->panel), custom_timing ? true : NONE))
        return;
    form_close(app);
    if (is_new)
        boards_open(app);
}

static void show_head(App *app, Box *column) {
    Ui *ui = &app->ui;
    const Draft *draft = app->form->draft;
    const char *title = draft->is_new ? "New panel" : "Edit the panel";
    Box row = box_cut_top(column, 32);
    ui_note(ui, "form", row, title);
    canvas_word(&ui->canvas, &row, PEN(FONT_TITLE, COLOUR_TEXT), title);
    box_cut_left(&row, MARGIN);
    if (button_left(ui, &row, (Button){"form.file", "Read a file…", NULL, LOOK_PLAIN}) ||
        ui_key(ui, SDLK_o, WITH_CONTROL))
        pick_file(app, "Read a datasheet, or any other file about the panel", file_chosen, 0);
    if (button_left(ui, &row, (Button){"form.paste", "Paste text", NULL, LOOK_PLAIN}))
        read_clipboard(app);
    if (button_right(ui, &row, (Button){"form.blank", "Start from nothing", NULL, LOOK_PLAIN}))
        leave(app, true);
    canvas_text(&ui->canvas, row, PEN(FONT_SMALL, COLOUR_MUTED),
                "or drop the datasheet here. An EDID or a device tree does too.");
}

static void show_notes(App *app, Box *column) {
    Ui *ui = &app->ui;
    const Draft *draft = app->form->draft;
    box_cut_top(column, GAP);
    if (panel_is_made_up(&draft->panel))
        warn_of_made_up_panel(app, column);
    for (int i = 0; i < draft->reading.note_count; i++)
        paragraph(ui, column, name_of("form.note.%d", i).text, PEN(FONT_SMALL, COLOUR_FOCUS),
                  draft->reading.notes[i]);
    box_cut_top(column, GAP);
}

static void show_foot(App *app, Box row) {
    Ui *ui = &app->ui;
    const Draft *draft = app->form->draft;
    int first, unseen = find_unseen(draft, &first);
    bool from_files = draft->reading.count > 0;
    Name label = unseen ? name_of("Next: %d more to check ↓", unseen)
                        : name_of(from_files ? "Confirm and use" : "Use this panel");
    Box buttons = box_cut_right(&row, 290);
    canvas_text(&ui->canvas, row, PEN(FONT_SMALL, COLOUR_MUTED),
                from_files ? "Check each figure against its line. A wrong supply destroys a panel."
                           : "Leave out what you do not know. Only the size is needed.");
    bool cancels = button_left(ui, &buttons, (Button){"form.cancel", "Cancel", NULL, LOOK_PLAIN});
    if (button_in(ui, box_centred(buttons, buttons.w, CONTROL_HEIGHT),
                  (Button){"form.use", label.text, NULL, LOOK_STRONG}) ||
        ui_key(ui, SDLK_RETURN, WITH_CONTROL))
        go_on(app);
    else if (cancels || ui_key(ui, SDLK_ESCAPE, 0))
        leave(app, false);
}

void form_show(App *app, Box window) {
    enum { WIDEST = 1360, TALLEST = 1200 };
    Ui *ui = &app->ui;
    Box box = sheet_frame(ui, window, WIDEST, TALLEST);
    Box foot = box_cut_bottom(&box, CONTROL_HEIGHT + GAP);
    show_head(app, &box);
    box_cut_top(&box, GAP);
    PanelForm *form = app->form;
    Name focus = ui->focus;
    Box column = ui_scroll_begin(ui, &form->scroll, box_inset(box, -MARGIN, 0));
    show_notes(app, &column);
    form_show_entries(app, &column);
    ui_scroll_end(ui, column);
    ui_scroll_by_keys(ui, &form->scroll);
    form->last_focus = focus;
    show_foot(app, box_cut_bottom(&foot, CONTROL_HEIGHT));
}
