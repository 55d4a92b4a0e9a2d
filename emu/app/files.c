/* Choosing a file to open. */
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "emu/app/workbench.h"

enum { MOST_FILES_LISTED = 500 };

Path path_as_typed(const char *text) {
    const char *home = getenv("HOME");
    bool from_home = home && strncmp(text, "~/", 2) == 0;
    Path path;
    TEXT_FORMAT(path.text, "%s%s", from_home ? home : "", text + from_home);
    return path;
}

Path path_as_folder(const char *folder) {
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
        path = path_as_folder(path.text);
    dialog_add(dialog, (Row){.value = path.text, .label = label});
}

/* The entries of the text's folder that hold the rest of the text: folders, then files. */
static void list_files(Dialog *dialog) {
    Path folder = path_as_typed(dialog->field.text);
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
    dialog_set_text(&app->dialog, path_as_folder(app->folder.text).text);
}

static void entry_chosen(App *app, int subject, const char *text) {
    Path path = path_as_typed(text);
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
    pick_file(app, "Open a datasheet, a panel file, a rig, a picture or a video", any_file_chosen,
              0);
}
