#include "io/panel/catalogue.h"

#include <ctype.h>
#include <string.h>

#include "io/base/assets.h"
#include "io/json/read.h"
#include "io/panel/json.h"

/* Anything shorter could stand in another name by chance. */
enum { DISTINCT_LENGTH = 7, MAX_SUGGESTIONS = 4 };

static bool add_asset(PanelCatalogue *catalogue, const Asset *asset, Error *error) {
    if (strncmp(asset->name, "panels/", strlen("panels/")) != 0)
        return true;
    Json json = {0};
    bool ok = json_parse(&json, asset->name, asset->data, asset->size, error);
    if (ok) {
        PanelSpec shared = panel_spec_unknown(UNKNOWN, UNKNOWN);
        panel_json_read(&json, json_get(json.root, "shared"), &shared);
        const cJSON *list = json_need(&json, json.root, "panels");
        catalogue->panels = memory_resize(
            catalogue->panels, (size_t)catalogue->count + (size_t)json_count(list), sizeof shared);
        JSON_EACH (object, list) {
            PanelSpec *panel = &catalogue->panels[catalogue->count++];
            *panel = shared;
            panel_json_read(&json, object, panel);
            panel_json_validate(&json, object, panel);
        }
        ok = json_ok(&json, error);
    }
    json_free(&json);
    return ok;
}

bool panel_catalogue_load(PanelCatalogue *catalogue, Error *error) {
    *catalogue = (PanelCatalogue){0};
    for (int i = 0; i < asset_count; i++) {
        if (!add_asset(catalogue, &assets[i], error))
            return false;
    }
    return true;
}

void panel_catalogue_free(PanelCatalogue *catalogue) {
    memory_free(catalogue->panels);
    *catalogue = (PanelCatalogue){0};
}

/* A name's letters and digits, in lower case. */
typedef struct {
    char text[128];
    size_t length;
} Bare;

static Bare bare(const char *name) {
    Bare result = {"", 0};
    for (; *name && result.length + 1 < sizeof result.text; name++) {
        if (isalnum((unsigned char)*name))
            result.text[result.length++] = (char)tolower((unsigned char)*name);
    }
    return result;
}

static Bare bare_part(const char *name) {
    const char *space = strchr(name, ' ');
    return bare(space ? space : name);
}

bool panel_is_named_in(const char *panel_name, const char *text) {
    Bare part = bare_part(panel_name);
    return part.length >= DISTINCT_LENGTH && strstr(bare(text).text, part.text);
}

/* Makers go by several names, so any may stand before the part number. */
static bool answers_to(const PanelSpec *panel, const Bare *given) {
    Bare part = bare_part(panel->name);
    if (part.length >= DISTINCT_LENGTH && given->length > part.length)
        return strcmp(given->text + given->length - part.length, part.text) == 0;
    return strcmp(given->text, part.text) == 0 || strcmp(given->text, bare(panel->name).text) == 0;
}

static int remoteness(const PanelSpec *panel, const Bare *given) {
    Bare whole = bare(panel->name);
    if (given->length >= 4 && strstr(whole.text, given->text))
        return 1;
    return min_int(name_distance(given->text, whole.text),
                   name_distance(given->text, bare_part(panel->name).text));
}

static bool fail_with_near_names(const PanelCatalogue *catalogue, const char *name, Error *error) {
    Bare given = bare(name);
    int nearest = (int)given.length / 3;
    for (int i = 0; i < catalogue->count; i++)
        nearest = min_int(nearest, remoteness(&catalogue->panels[i], &given));

    Text text = TEXT_IN(error->message);
    text_add(&text, "no panel or file is named '%.80s'", name);
    int shown = 0;
    for (int i = 0; i < catalogue->count && shown < MAX_SUGGESTIONS; i++) {
        if (remoteness(&catalogue->panels[i], &given) <= nearest)
            text_add(&text, "%s '%s'", shown++ ? " or" : "; did you mean",
                     catalogue->panels[i].name);
    }
    text_add(&text, "%s 'dvemu list panels' shows them all", shown ? "?" : ";");
    return false;
}

bool panel_catalogue_find(const char *name, PanelSpec *panel, Error *error) {
    Bare given = bare(name);
    PanelCatalogue catalogue = {0};
    bool ok = true;
    bool found = false;
    /* File by file, because most rigs want a generic panel, and those come first. */
    for (int i = 0, searched = 0; ok && !found && i < asset_count; i++) {
        ok = add_asset(&catalogue, &assets[i], error);
        for (; ok && !found && searched < catalogue.count; searched++) {
            found = answers_to(&catalogue.panels[searched], &given);
            if (found)
                *panel = catalogue.panels[searched];
        }
    }
    if (ok && !found)
        fail_with_near_names(&catalogue, name, error);
    panel_catalogue_free(&catalogue);
    return found;
}
