#include "emu/rig_file/open.h"

#include <string.h>

#include "emu/rig_file/read.h"
#include "io/board/nvram.h"

Rig *rig_read(Json *json, Error *error) {
    RigConfig config;
    if (rig_config_read(json, &config, error))
        return rig_new(&config);
    rig_config_free(&config);
    return NULL;
}

static bool save_settings(const Rig *rig, Error *error) {
    return nvram_save(&rig->board.store, rig->config.loader, rig->config.nvram, error);
}

bool rig_keep_settings(Rig *rig, const char *path, Error *error) {
    const Loader *loader = rig->config.loader;
    Path folder = path_folder(path);
    if (loader->replace && loader->look(loader, folder.text) != PATH_FOLDER)
        return error_set(error, "%s: there is no folder %s to keep the settings in; make it first",
                         path, folder.text);
    bool saved_before = loader->look(loader, path) != PATH_ABSENT;
    if (saved_before && !nvram_load(&rig->board.store, loader, path, error)) {
        Error cause = *error;
        return error_set(error,
                         "%s. The saved settings are left as they are; mend the file, or move it "
                         "away to start from the factory's",
                         cause.message);
    }
    rig->settings_restored = saved_before;
    rig->save_settings = loader->replace ? save_settings : NULL;
    if (!rig->config.nvram)
        rig->config.nvram = memory_copy_text(path);
    return true;
}

Rig *rig_open(Json *json, Error *error) {
    Rig *rig = rig_read(json, error);
    if (rig && rig->config.nvram && !rig_keep_settings(rig, rig->config.nvram, error)) {
        rig_free(rig);
        return NULL;
    }
    if (rig)
        rig_start(rig);
    return rig;
}

static bool is_file(const Loader *loader, const char *path, const Path *real) {
    return path && strcmp(loader->absolute(loader, path).text, real->text) == 0;
}

bool rig_config_may_write(const RigConfig *config, const char *path, Error *error) {
    const Loader *loader = config->loader;
    Path real = loader->absolute(loader, path);
    const char *use = is_file(loader, config->nvram, &real) ? "holds the board's settings" : NULL;
    for (int i = 0; i < config->files.count; i++)
        use = is_file(loader, config->files.paths[i], &real) ? "describes the rig" : use;
    for (int port = 0; port < MAX_PORTS; port++)
        use = is_file(loader, config->inputs[port].source, &real) ? "is an input's source" : use;
    return !use || loader->look(loader, path) != PATH_FILE ||
           error_set(error, "%s %s, so it is not written over; choose another name", path, use);
}
