#include "emu/cli/advised_rig.h"

#include "emu/diagnosis/advice.h"
#include "emu/rig_file/open.h"
#include "emu/rig_file/read.h"
#include "emu/rig_file/relative_paths.h"
#include "emu/rig_file/write.h"
#include "io/board/setting_json.h"
#include "io/json/read.h"

/* As the user named it, where that is a name or a file. */
static cJSON *panel_reference(Json *json) {
    const cJSON *node = json_get(json->root, "panel");
    if (!cJSON_IsString(node))
        return NULL;
    Path path = json_path(json, node);
    bool is_file = json_look(json, path.text) == PATH_FILE;
    return json_new_text(is_file ? json->loader->absolute(json->loader, path.text).text
                                 : node->valuestring);
}

/* The rig with no more keys than it was given, and the advice. */
static cJSON *advised_rig(Json *json, const RigConfig *config, const Findings *advice) {
    static const char *const kept_if_named[] = {"accessories", "inputs", "sensors"};
    const cJSON *given = json->root;
    cJSON *whole = rig_config_to_json(config);
    cJSON *panel = panel_reference(json);
    cJSON *rig = json_new_object();
    json_add_number(rig, "version", RIG_VERSION);
    bool own_board = advice->setup.board == config->spec;
    json_add_text(rig, "board",
                  own_board ? json_get(whole, "board")->valuestring : advice->setup.board->name);
    json_add(rig, "panel", panel ? panel : json_copy(json_get(whole, "panel")));
    for (int i = 0; own_board && i < COUNT_OF(kept_if_named); i++) {
        if (json_get(given, kept_if_named[i]))
            json_add(rig, kept_if_named[i], json_copy(json_get(whole, kept_if_named[i])));
    }
    if (own_board)
        json_add(rig, "settings",
                 assignments_to_json(config->spec, config->settings, config->setting_count));
    json_delete(whole);
    advice_put_in_rig(advice, rig);
    return rig;
}

bool advised_rig_save(Json *json, const RigConfig *config, const Findings *advice, const char *path,
                      Error *error) {
    if (!rig_config_may_write(config, path, error))
        return error_prefix(error, "--output");
    cJSON *rig = advised_rig(json, config, advice);
    rig_make_paths_relative(rig, json->loader, path);
    return json_save(rig, json->loader, path, error);
}
