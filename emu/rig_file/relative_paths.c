#include "emu/rig_file/relative_paths.h"

#include <string.h>

#include "io/json/read.h"

/* Both are absolute, and `folder` ends in a slash. */
static Path seen_from(const char *folder, const char *path) {
    size_t shared = 0;
    for (size_t i = 0; folder[i] && folder[i] == path[i]; i++)
        shared = folder[i] == '/' ? i + 1 : shared;
    Path relative;
    Text text = TEXT_IN(relative.text);
    for (const char *rest = folder + shared; *rest; rest++)
        text_add(&text, "%s", *rest == '/' ? "../" : "");
    /* Bare, it could pass for a built-in board, a pattern or "none". */
    bool ambiguous = !strpbrk(path + shared, "./") || footage_pattern_name(path + shared);
    text_add(&text, "%s%s", text.length == 0 && ambiguous ? "./" : "", path + shared);
    return relative;
}

static void rewrite(cJSON *parent, cJSON *node, const char *folder) {
    if (!cJSON_IsString(node) || node->valuestring[0] != '/')
        return;
    cJSON *relative = json_new_text(seen_from(folder, node->valuestring).text);
    relative->string = memory_copy_text(node->string);
    json_replace(parent, node, relative);
}

static void rewrite_object(cJSON *object, const char *folder) {
    static const char *const keys[] = {"extends", "board", "panel", "nvram", "golden", "capture"};
    for (int i = 0; i < COUNT_OF(keys); i++)
        rewrite(object, json_get(object, keys[i]), folder);
    cJSON *inputs = json_get(object, "inputs");
    for (cJSON *input = cJSON_IsObject(inputs) ? inputs->child : NULL, *next; input; input = next) {
        next = input->next;
        rewrite(input, json_get(input, "source"), folder);
        rewrite(inputs, input, folder);
    }
}

void rig_make_paths_relative(cJSON *document, const Loader *loader, const char *file) {
    Path real = loader->absolute(loader, path_folder(file).text);
    if (real.text[0] != '/')
        return;
    Path folder;
    TEXT_FORMAT(folder.text, "%s%s", real.text, real.text[strlen(real.text) - 1] == '/' ? "" : "/");
    rewrite_object(document, folder.text);
    const cJSON *steps = json_get(document, "steps");
    for (cJSON *step = steps ? steps->child : NULL; step; step = step->next)
        rewrite_object(step, folder.text);
}
