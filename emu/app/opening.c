/* A file that is opened or dropped goes where its contents say, whatever its name. */
#include <stdio.h>
#include <string.h>

#include "emu/app/workbench.h"
#include "io/json/read.h"
#include "io/media/disk.h"

static bool has_any_key(const cJSON *object, const char *const *keys) {
    for (; *keys; keys++)
        if (json_get(object, *keys))
            return true;
    return false;
}

/* Whether it opens with a brace, in UTF-8 or UTF-16. */
static bool begins_as_json(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    int byte, skipped = 0;
    do
        byte = getc(file);
    while (byte != EOF && strchr(" \t\r\n\xEF\xBB\xBF\xFE\xFF", byte) && ++skipped < 256);
    fclose(file);
    return byte == '{';
}

/* False for a file that is not meant to be JSON. */
static bool open_json(App *app, const char *path) {
    Error error;
    Json json = {0};
    bool loaded = json_load(&json, &disk_loader, path, &error);
    bool meant = (loaded && cJSON_IsObject(json.root)) || path_ends_in(path, ".json") ||
                 begins_as_json(path);
    if (meant && app_report(app, loaded, &error)) {
        if (has_any_key(json.root, JSON_KEYS("ports", "title", "commands")))
            app_use_board_file(app, path);
        else if (has_any_key(json.root, JSON_KEYS("width", "height", "link", "channels", "bits",
                                                  "mapping", "backlight")))
            app_use_panel(app, path);
        else
            app_open_rig(app, path);
    }
    json_free(&json);
    return meant;
}

/* Contents decide where they can. The ending only says whose complaint a bad file gets. */
static bool open_as_panel(App *app, const char *path) {
    static const char *const panel_endings[] = {".bin", ".edid", ".hex",  ".dts", ".dtsi",
                                                ".dtb", ".txt",  ".conf", ".pdf", ".csv",
                                                ".reg", ".html", ".htm",  NULL};
    const char *ending = strrchr(path, '.');
    Error error;
    if (form_read(app, path, NULL, &error))
        return true;
    bool meant = app->form || (ending && name_find(panel_endings, ending) != NONE);
    if (meant)
        app_complain(app, error.message);
    return meant;
}

/* An open form takes every file, so that what is typed in it stays. */
void app_open_file(App *app, const char *path) {
    if (app->form)
        open_as_panel(app, path);
    else if (!file_is_plain(path) || (!open_json(app, path) && !open_as_panel(app, path)))
        app_set_input(app, max_int(app->glance.scene.selected_port, 0), "source", path);
}
