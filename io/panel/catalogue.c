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
static bool name_answers_to(const char *panel_name, const char *name) {
    Bare given = bare(name);
    Bare part = bare_part(panel_name);
    if (part.length >= DISTINCT_LENGTH && given.length > part.length)
        return strcmp(given.text + given.length - part.length, part.text) == 0;
    return strcmp(given.text, part.text) == 0 || strcmp(given.text, bare(panel_name).text) == 0;
}

static int remoteness(const PanelSpec *panel, const Bare *given) {
    Bare whole = bare(panel->name);
    if (given->length >= 4 && strstr(whole.text, given->text))
        return 1;
    return min_int(name_distance(given->text, whole.text),
                   name_distance(given->text, bare_part(panel->name).text));
}

bool panel_catalogue_suggest(const char *name, Text *text) {
    PanelCatalogue catalogue;
    Error ignored;
    panel_catalogue_load(&catalogue, &ignored);
    Bare given = bare(name);
    int nearest = (int)given.length / 3;
    for (int i = 0; i < catalogue.count; i++)
        nearest = min_int(nearest, remoteness(&catalogue.panels[i], &given));
    int shown = 0;
    for (int i = 0; i < catalogue.count && shown < MAX_SUGGESTIONS; i++) {
        if (remoteness(&catalogue.panels[i], &given) <= nearest)
            text_add(text, "%s'%s'", shown++ ? " or " : "", catalogue.panels[i].name);
    }
    panel_catalogue_free(&catalogue);
    return shown > 0;
}

static bool fail_with_near_names(const char *name, Error *error) {
    char names[512];
    Text text = TEXT_IN(names);
    bool any = panel_catalogue_suggest(name, &text);
    return error_set(error,
                     "no panel or file is named '%.80s'; %s%s%s'dvemu list panels' shows them all",
                     name, any ? "did you mean " : "", names, any ? "? " : "");
}

const PanelSpec *panel_catalogue_part(const PanelCatalogue *catalogue, const char *part) {
    Bare given = bare(part);
    for (int i = 0; i < catalogue->count; i++) {
        if (strcmp(bare_part(catalogue->panels[i].name).text, given.text) == 0)
            return &catalogue->panels[i];
    }
    return NULL;
}

bool panel_is_made_up(const PanelSpec *panel) {
    PanelSpec generic;
    Error ignored;
    return panel_catalogue_find("generic-1024x768", &generic, &ignored) &&
           strstr(panel->source, generic.source);
}

bool panel_name_holds(const char *panel_name, const char *word) {
    return strstr(bare(panel_name).text, bare(word).text) || name_answers_to(panel_name, word);
}

/* File by file, because most rigs want a generic panel, and those come first. */
static bool find_one(const char *name, PanelSpec *panel) {
    PanelCatalogue catalogue = {0};
    Error ignored;
    bool found = false;
    for (int i = 0, searched = 0; !found && i < asset_count; i++) {
        add_asset(&catalogue, &assets[i], &ignored);
        for (; !found && searched < catalogue.count; searched++) {
            found = name_answers_to(catalogue.panels[searched].name, name);
            if (found)
                *panel = catalogue.panels[searched];
        }
    }
    panel_catalogue_free(&catalogue);
    return found;
}

/* A manual's row may name two panels, the second in full or by its ending: "LQ121S1DG11/41". The
 * first stands for both. Without both in the catalogue, the name is more likely a path. */
static bool find_pair(const char *name, PanelSpec *panel) {
    const char *slash = strchr(name, '/');
    int length = (int)(slash - name);
    int ending = (int)strlen(slash + 1);
    char first[128];
    char second[128];
    TEXT_FORMAT(first, "%.*s", length, name);
    TEXT_FORMAT(second, "%.*s%s", ending < DISTINCT_LENGTH ? max_int(length - ending, 0) : 0, name,
                slash + 1);
    return ending > 0 && find_one(second, panel) && find_one(first, panel);
}

bool panel_catalogue_find(const char *name, PanelSpec *panel, Error *error) {
    /* Remarks follow some names in the manuals: "(Tested)", "(1920x1080)". */
    const char *remark = strchr(name, '(');
    bool has_remark = remark && name[strlen(name) - 1] == ')';
    char plain[128];
    TEXT_FORMAT(plain, "%.*s", (int)(has_remark ? (size_t)(remark - name) : strlen(name)), name);
    bool found = strchr(plain, '/') ? find_pair(plain, panel)
                                    : find_one(plain, panel) || find_one(name, panel);
    return found || fail_with_near_names(name, error);
}
