/* Choosing a file to open, and saving the picture, the rig or the session. */
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "emu/app/workbench.h"
#include "emu/rig_file/write.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"
#include "io/media/image.h"

enum { MOST_FILES_LISTED = 500 };

static Path expand_home(const char *text) {
    const char *home = getenv("HOME");
    bool from_home = home && strncmp(text, "~/", 2) == 0;
    Path path;
    TEXT_FORMAT(path.text, "%s%s", from_home ? home : "", text + from_home);
    return path;
}

/* With a final slash. */
static Path as_folder(const char *folder) {
    char *whole = realpath(folder, NULL);
    Path path;
    TEXT_FORMAT(path.text, "%s/", !whole ? folder : strcmp(whole, "/") == 0 ? "" : whole);
    free(whole);
    return path;
}

static void add_entry(Dialog *dialog, const char *folder, const char *name, bool folders) {
    Path path;
    TEXT_FORMAT(path.text, "%s%s", folder, name);
    if (folder_exists(path.text) != folders)
        return;
    char label[300];
    TEXT_FORMAT(label, "%s%s", name, folders ? "/" : "");
    if (folders)
        path = as_folder(path.text);
    dialog_add(dialog, (Row){.value = path.text, .label = label});
}

/* The entries of the text's folder that hold the rest of the text: folders, then files. */
static void list_files(Dialog *dialog) {
    Path folder = expand_home(dialog->field.text);
    char *slash = strrchr(folder.text, '/');
    char *rest = slash ? slash + 1 : folder.text;
    char *part = memory_copy_text(rest);
    *rest = '\0';
    struct dirent **entries = NULL;
    int count = scandir(*folder.text ? folder.text : ".", &entries, NULL, alphasort);
    for (int folders = 1; folders >= 0; folders--)
        for (int i = 0; i < count && dialog->rows.length < MOST_FILES_LISTED * sizeof(Row); i++) {
            const char *name = entries[i]->d_name;
            bool hidden = name[0] == '.' && strcmp(name, "..") != 0 && part[0] != '.';
            if (hidden || !strcasestr(name, part))
                continue;
            int place = (int)(dialog->rows.length / sizeof(Row));
            add_entry(dialog, folder.text, name, folders);
            if (strcmp(name, part) == 0 && dialog->rows.length > (size_t)place * sizeof(Row))
                dialog->highlighted = place;
        }
    for (int i = 0; i < count; i++)
        free(entries[i]);
    free(entries);
    free(part);
}

static void entry_chosen(App *app, int subject, const char *text);

static void browse(App *app) {
    DialogForm form = app->browsing;
    form.chosen = entry_chosen;
    dialog_open(&app->dialog, &app->ui, NULL, form);
    dialog_set_text(&app->dialog, as_folder(app->folder.text).text);
}

static void entry_chosen(App *app, int subject, const char *text) {
    Path path = expand_home(text);
    bool is_folder = folder_exists(path.text);
    app->folder = is_folder ? path : path_folder(path.text);
    if (is_folder)
        browse(app);
    else
        app->browsing.chosen(app, subject, path.text);
}

void pick_file(App *app, const char *title, Chosen *chosen, int subject) {
    app->browsing = (DialogForm){.title = title,
                                 .chosen = chosen,
                                 .subject = subject,
                                 .width = 640,
                                 .prompt = "A path",
                                 .takes_text = true,
                                 .refill = list_files};
    browse(app);
}

static void any_file_chosen(App *app, int subject, const char *path) {
    (void)subject;
    app_open_file(app, path);
}

void pick_any_file(App *app) {
    pick_file(app, "Open a picture, a video, a panel file or a rig", any_file_chosen, 0);
}

static bool save_picture(App *app, const char *path, Error *error) {
    Display *display = display_new(processors_best_level(), thread_pool_new(processors_usable()));
    Frame picture = {0};
    bool ok = display_render(display, &app->glance.scene, app->picture.tap, &picture, error) &&
              image_save_png(path, &picture, error);
    frame_free(&picture);
    display_free(display);
    return ok;
}

static bool save_rig(App *app, const char *path, Error *error) {
    const Rig *rig = session_hold(app->session)->rig;
    cJSON *description = rig_config_to_json(&rig->config);
    write_out_settings(description, rig);
    session_release(app->session);
    char *printed = json_print(description);
    Bytes file = {0};
    bytes_add(&file, printed, strlen(printed));
    bytes_add_byte(&file, '\n');
    bool ok = file_replace(path, file.data, file.length, error);
    bytes_free(&file);
    free(printed);
    json_delete(description);
    return ok;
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
    [SAVE_RIG] = {"Rig", "Board, panel, jumpers and inputs, for any dvemu command", "Ctrl+S", "rig",
                  ".json", save_rig},
    [SAVE_SCENARIO] = {"Scenario",
                       "Everything done since this board and panel were chosen, with golden "
                       "pictures, for 'dvemu test'",
                       "Ctrl+Shift+S", "scenario", ".json", save_scenario},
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

static void path_chosen(App *app, int saving, const char *text) {
    Error error;
    Path path = expand_home(text);
    Path taken = file_in_the_way(saving, path);
    if (*taken.text && strcmp(path.text, app->replaceable.text) != 0) {
        app->replaceable = path;
        error_set(&error, "▲ %s is there already.", short_source_name(taken.text));
        ask_for_path(app, (int)saving, text, "Replace", error.message);
    } else if (savings[saving].save(app, path.text, &error)) {
        app->folder = path_folder(path.text);
        app_say(app, "Saved %s", path.text);
    } else {
        error_prefix(&error, "✖ Not saved");
        ask_for_path(app, (int)saving, text, "Save", error.message);
    }
}

void ask_to_save(App *app, Saving saving) {
    Path folder = as_folder(app->folder.text);
    Path path;
    int number = 1;
    do
        TEXT_FORMAT(path.text, "%s%s-%d%s", folder.text, savings[saving].stem, number++,
                    savings[saving].ending);
    while (file_exists(path.text));
    app->replaceable.text[0] = '\0';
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
                                       savings[i].keys, COLOUR_MUTED, false});
}
