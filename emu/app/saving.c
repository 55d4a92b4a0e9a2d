/* Saving the picture, the rig or the recording, and asking before any of it is lost. */
#include <string.h>

#include "emu/app/workbench.h"
#include "emu/rig_file/relative_paths.h"
#include "emu/rig_file/write.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"
#include "io/media/image.h"
#include "io/panel/json.h"

static bool save_picture(App *app, const char *path, Error *error) {
    Display *display = display_new(processors_best_level(), thread_pool_new(processors_usable()));
    Frame picture = {0};
    bool ok = display_render(display, &app->glance.scene, app->picture.tap, &picture, error) &&
              image_save_png(path, &picture, error);
    frame_free(&picture);
    display_free(display);
    return ok;
}

/* Takes the document over. */
static bool save_json(cJSON *document, const char *path, Error *error) {
    char *printed = json_print(document);
    Bytes file = {0};
    bytes_add(&file, printed, strlen(printed));
    bytes_add_byte(&file, '\n');
    bool ok = file_replace(path, file.data, file.length, error);
    bytes_free(&file);
    memory_free(printed);
    json_delete(document);
    return ok;
}

static bool save_panel(App *app, const char *path, Error *error) {
    return save_json(panel_to_json(&app_setup(app)->datasheet), path, error);
}

static bool save_rig(App *app, const char *path, Error *error) {
    const Rig *rig = session_hold(app->session)->rig;
    cJSON *description = rig_config_to_json(&rig->config);
    write_out_settings(description, rig);
    rig_make_paths_relative(description, rig->config.loader, path);
    session_release(app->session);
    return save_json(description, path, error);
}

static bool save_scenario(App *app, const char *path, Error *error) {
    Recording *recording = recorder_take(session_hold(app->session)->recorder);
    session_release(app->session);
    return recording_save(recording, path, error);
}

static const struct {
    const char *label, *detail, *keys, *stem, *ending;
    bool (*save)(App *app, const char *path, Error *error);
} savings[] = {
    [SAVE_PICTURE] = {"Screenshot", "The tap on show, pixel for pixel, as a PNG", "F12", "picture",
                      ".png", save_picture},
    [SAVE_PANEL] = {"Panel", "The panel's figures, for --panel", "", "panel", ".json", save_panel},
    [SAVE_RIG] = {"Rig", "Board, panel, jumpers and inputs, for any dvemu command", "Ctrl+S", "rig",
                  ".json", save_rig},
    [SAVE_SCENARIO] = {"Scenario",
                       "Everything done since the recording or the rig was started, with golden "
                       "pictures, for 'dvemu test'",
                       "Ctrl+Shift+S", "scenario", ".json", save_scenario},
    [SAVE_SHEET] = {"Bench sheet",
                    "Parts, jumpers, cable, meter readings and settings: a page that opens in "
                    "your browser, to print",
                    "Ctrl+Shift+P", "sheet", ".html", app_start_printing},
};

static void path_chosen(App *app, int saving, const char *text);

static void ask_for_path(App *app, int saving, const char *path, const char *verb,
                         const char *note) {
    dialog_open(&app->dialog, &app->ui, NULL,
                (DialogForm){.title = name_of("Save: %s", savings[saving].label).text,
                             .chosen = path_chosen,
                             .subject = saving,
                             .width = 640,
                             .prompt = "A path",
                             .takes_text = true,
                             .verb = verb});
    dialog_set_text(&app->dialog, path);
    TEXT_FORMAT(app->dialog.note, "%s", note);
}

/* A file that the saving would write over, or "". A scenario's goldens are named after it. */
static Path file_in_the_way(int saving, Path path) {
    const char *dot = strrchr(short_source_name(path.text), '.');
    int stem = (int)(dot ? (size_t)(dot - path.text) : strlen(path.text));
    Path other = path;
    for (int number = 1; !file_exists(other.text); number++) {
        if (saving != SAVE_SCENARIO || number > RECORDER_MAX_GOLDENS + 1)
            return (Path){""};
        TEXT_FORMAT(other.text, "%.*s-%d.png", stem, path.text, number);
    }
    return other;
}

/* A bare name gets the usual ending. So does any scenario or sheet, which `dvemu test` and
 * browsers know by that. */
static Path with_ending(int saving, Path path) {
    const char *slash = strrchr(path.text, '/');
    const char *name = slash ? slash + 1 : path.text;
    bool needed = saving == SAVE_SCENARIO || saving == SAVE_SHEET;
    bool has_one = needed ? path_ends_in(name, savings[saving].ending)
                          : strchr(name, '.') || file_exists(path.text);
    Path whole;
    TEXT_FORMAT(whole.text, "%s%s", path.text, has_one || !*name ? "" : savings[saving].ending);
    return whole;
}

static void note_saved(App *app, int saving, const char *path) {
    app->folder = path_folder(path);
    app_say(app, saving == SAVE_SHEET ? "Making %s…" : "Saved %s", path);
    if (saving == SAVE_RIG)
        app_mark_saved(app);
    app->recording &= saving != SAVE_SCENARIO;
    if (app->quits_once_saved)
        ask_to_quit(app);
}

static void path_chosen(App *app, int saving, const char *text) {
    Error error;
    Path path = with_ending(saving, path_as_typed(text));
    Path taken = file_in_the_way(saving, path);
    if (*taken.text && strcmp(path.text, app->replaceable.text) != 0) {
        app->replaceable = path;
        error_set(&error, "▲ %s is there already.", short_source_name(taken.text));
        ask_for_path(app, (int)saving, text, "Replace", error.message);
    } else if (savings[saving].save(app, path.text, &error)) {
        note_saved(app, saving, path.text);
    } else {
        error_prefix(&error, "✖ Not saved");
        ask_for_path(app, (int)saving, text, "Save", error.message);
    }
}

void ask_to_save(App *app, Saving saving) {
    Path folder = path_as_folder(app->folder.text);
    Path path;
    int number = 1;
    do
        TEXT_FORMAT(path.text, "%s%s-%d%s", folder.text, savings[saving].stem, number++,
                    savings[saving].ending);
    while (file_exists(path.text));
    app->replaceable.text[0] = '\0';
    app->quits_once_saved = false;
    ask_for_path(app, (int)saving, path.text, "Save", savings[saving].detail);
    app->dialog.field.all_selected = true;
}

static void saving_chosen(App *app, int subject, const char *label) {
    (void)subject;
    for (int saving = 0; saving < COUNT_OF(savings); saving++)
        if (strcmp(label, savings[saving].label) == 0)
            ask_to_save(app, (Saving)saving);
}

void pick_saving(App *app) {
    dialog_open(&app->dialog, &app->ui, "save",
                (DialogForm){.title = "Save", .chosen = saving_chosen, .width = 520});
    for (int i = 0; i < COUNT_OF(savings); i++)
        dialog_add(&app->dialog, (Row){savings[i].label, savings[i].label, savings[i].detail,
                                       savings[i].keys, .mark_colour = COLOUR_MUTED});
}

static void ending_chosen(App *app, int subject, const char *answer) {
    (void)subject;
    if (strcmp(answer, "save") == 0)
        ask_to_save(app, SAVE_SCENARIO);
    app->recording &= strcmp(answer, "discard") != 0;
}

void app_toggle_recording(App *app) {
    if (!app->recording) {
        app->recording = app_restart(app, "Recording from here: clicks, keys and serial traffic.");
        return;
    }
    dialog_open(&app->dialog, &app->ui, "record",
                (DialogForm){.title = "Stop recording", .chosen = ending_chosen, .width = 280});
    dialog_add(&app->dialog, (Row){.value = "save", .label = "Save the scenario"});
    dialog_add(&app->dialog, (Row){.value = "discard", .label = "Discard it"});
    dialog_add(&app->dialog, (Row){.value = "", .label = "Go on recording"});
}

static void leaving_chosen(App *app, int saving, const char *answer) {
    app->quitting = strcmp(answer, "quit") == 0;
    if (strcmp(answer, "save") == 0) {
        ask_to_save(app, (Saving)saving);
        app->quits_once_saved = true;
    }
}

void ask_to_quit(App *app) {
    bool drafting = form_has_changes(app);
    if (!drafting && !app->recording && !app_has_changes(app)) {
        app->quitting = true;
        return;
    }
    Saving saving = app->recording ? SAVE_SCENARIO : SAVE_RIG;
    Name title = drafting ? name_of("The figures in the form are not saved")
                          : name_of("The %s is not saved", savings[saving].stem);
    app->helping = false;
    dialog_open(
        &app->dialog, &app->ui, NULL,
        (DialogForm){
            .title = title.text, .chosen = leaving_chosen, .subject = (int)saving, .width = 340});
    if (!drafting)
        dialog_add(&app->dialog, (Row){.value = "save", .label = "Save and quit"});
    dialog_add(&app->dialog, (Row){.value = "", .label = "Go back"});
    dialog_add(&app->dialog, (Row){.value = "quit", .label = "Quit without saving"});
}
