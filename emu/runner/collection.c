#include "emu/runner/collection.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "emu/rig_file/document.h"
#include "emu/runner/matrix.h"
#include "emu/steps/step.h"
#include "io/host/file.h"
#include "io/json/read.h"
#include "io/media/disk.h"

typedef struct {
    PathList documents;
    PathList seen; /* Real paths, so that links and repeated operands bring nothing twice. */
    PathList *pictures;
    PathList others;
} Walk;

static bool walk_folder(Walk *walk, const char *path, Error *error) {
    struct dirent **entries;
    int count = scandir(path, &entries, NULL, alphasort);
    if (count < 0)
        return error_set(error, "%s: %s", path, strerror(errno));
    bool ok = true, bare = strcmp(path, ".") == 0, closed = path[strlen(path) - 1] == '/';
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        Path inner;
        TEXT_FORMAT(inner.text, "%s%s%s", bare ? "" : path, bare || closed ? "" : "/", name);
        struct stat status;
        bool found = name[0] != '.' && lstat(inner.text, &status) == 0;
        bool is_file = found && (S_ISREG(status.st_mode) || S_ISLNK(status.st_mode));
        if (found && S_ISDIR(status.st_mode) &&
            path_list_add(&walk->seen, path_real(inner.text).text))
            ok = ok && walk_folder(walk, inner.text, error);
        else if (is_file && path_ends_in(name, ".png"))
            path_list_add(walk->pictures, inner.text);
        else if (is_file && path_ends_in(name, ".json") &&
                 path_list_add(&walk->seen, path_real(inner.text).text))
            path_list_add(&walk->documents, inner.text);
        else if (is_file && !path_ends_in(name, ".json"))
            path_list_add(&walk->others, inner.text);
        free(entries[i]);
    }
    free(entries);
    return ok;
}

static bool holds_steps(const cJSON *list) {
    const cJSON *first = cJSON_IsArray(list) ? list->child : NULL;
    for (const StepKind *const *kind = step_kinds; first && *kind; kind++) {
        if (json_get(first, (*kind)->name))
            return true;
    }
    return false;
}

/* A scenario whose "steps" is misspelt must fail, and not pass for a rig file. */
static bool is_scenario(const cJSON *root) {
    for (const cJSON *member = cJSON_IsObject(root) ? root->child : NULL; member;
         member = member->next) {
        if (name_distance(member->string, "steps") <= 1 || name_equal(member->string, "matrix") ||
            (holds_steps(member) && !json_get(root, "commands")))
            return true;
    }
    return holds_steps(root);
}

/* Any text at all that could name a PNG counts, so that no key can be overlooked. */
static void note_mentions(Collection *collection, const Json *json, const cJSON *node) {
    const char *text = cJSON_IsString(node) ? node->valuestring : "";
    for (const char *end = text; (end = strcasestr(end, ".png"));) {
        end += strlen(".png");
        if (end - text >= PATH_SIZE)
            break;
        Path name;
        TEXT_FORMAT(name.text, "%.*s", (int)(end - text), text);
        path_list_add(&collection->mentioned,
                      path_real(json_resolve_path(json, node, name.text).text).text);
    }
    for (const cJSON *child = node->child; child; child = child->next)
        note_mentions(collection, json, child);
}

static void add(Collection *collection, const char *path, int variant, const char *label,
                const cJSON *name) {
    Arena *arena = &collection->arena;
    char id[2 * PATH_SIZE];
    TEXT_FORMAT(id, "%s%s%s%s", path, *label ? " [" : "", label, *label ? "]" : "");
    if ((collection->count & (collection->count - 1)) == 0)
        collection->scenarios = memory_resize(collection->scenarios,
                                              2 * (size_t)collection->count + 1, sizeof(Scenario));
    collection->scenarios[collection->count++] = (Scenario){
        .path = arena_copy_text(arena, path),
        .variant = variant,
        .label = arena_copy_text(arena, label),
        .name = arena_copy_text(arena, cJSON_IsString(name) ? name->valuestring : ""),
        .id = arena_copy_text(arena, id),
    };
}

/* Just the file's own JSON, where there is nothing to extend: it may not be a rig's at all. */
static bool load_any(Json *json, const char *path, Error *error) {
    if (!json_load(json, &disk_loader, path, error))
        return false;
    if (!json_get(json->root, "extends"))
        return true;
    json_free(json);
    return rig_document_load(json, path, error);
}

static void read_document(Collection *collection, const char *path) {
    for (int variant = 0, count = 1; variant < count; variant++) {
        Json json = {0};
        Error error;
        char label[512] = "";
        bool ok = load_any(&json, path, &error), scenario = !ok || is_scenario(json.root);
        if (ok && scenario) {
            Text text = TEXT_IN(label);
            count = matrix_count(&json);
            matrix_apply(&json, variant, &text);
        }
        if (ok)
            note_mentions(collection, &json, json.root);
        collection->incomplete |= !ok || json.failed;
        if (scenario)
            add(collection, path, variant, label, json_get(json.root, "name"));
        json_free(&json);
    }
}

/* A backup or a merge's leftover is named after its original, and is no oversight. */
static bool is_misnamed_scenario(const char *path) {
    enum { LONGEST_LOOKED_AT = 4 << 20 };
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    struct stat status;
    if ((strcasestr(name, ".json") && !path_ends_in(name, ".txt") &&
         !path_ends_in(name, ".jsonc")) ||
        stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size > LONGEST_LOOKED_AT)
        return false;
    Json json = {0};
    Error ignored;
    bool found =
        json_load(&json, &disk_loader, path, &ignored) && holds_steps(json_get(json.root, "steps"));
    json_free(&json);
    return found;
}

bool collection_gather(Collection *collection, char *const *paths, int path_count,
                       const char *skipped, Error *error) {
    Walk walk = {.pictures = &collection->pictures};
    if (skipped)
        path_list_add(&walk.seen, path_real(skipped).text);
    bool ok = true;
    for (int i = 0; ok && i < path_count; i++) {
        bool fresh = path_list_add(&walk.seen, path_real(paths[i]).text);
        if (folder_exists(paths[i]))
            ok = walk_folder(&walk, paths[i], error);
        else if (!file_exists(paths[i]))
            ok = error_set(error, "%s: there is no such file or folder", paths[i]);
        else if (fresh)
            path_list_add(&walk.documents, paths[i]);
    }
    for (int i = 0; ok && i < walk.documents.count; i++)
        read_document(collection, walk.documents.paths[i]);
    for (int i = 0; ok && i < walk.others.count; i++) {
        const char *path = walk.others.paths[i];
        if (!path_list_has(&walk.seen, path_real(path).text) && is_misnamed_scenario(path))
            path_list_add(&collection->misnamed, path);
    }
    /* Its golden images are not unused. */
    collection->incomplete |= collection->misnamed.count > 0;
    path_list_free(&walk.others);
    path_list_free(&walk.documents);
    path_list_free(&walk.seen);
    return ok;
}

void collection_free(Collection *collection) {
    free(collection->scenarios);
    path_list_free(&collection->pictures);
    path_list_free(&collection->misnamed);
    path_list_free(&collection->mentioned);
    arena_free(&collection->arena);
}

bool scenario_matches(const Scenario *scenario, const char *pattern) {
    char anywhere[PATH_SIZE];
    TEXT_FORMAT(anywhere, "*%s*", pattern);
    const char *const texts[] = {scenario->id, scenario->name};
    for (int i = 0; i < COUNT_OF(texts); i++) {
        /* Brackets are not wild here, as an id has them. */
        if (strchr(pattern, '[') ? strcasestr(texts[i], pattern) != NULL
                                 : fnmatch(anywhere, texts[i], FNM_CASEFOLD) == 0)
            return true;
    }
    return false;
}

bool scenario_load(const Scenario *scenario, Json *json, Error *error) {
    char label[1];
    Text unwanted = TEXT_IN(label);
    json->loader = &disk_loader;
    if (!rig_document_load(json, scenario->path, error))
        return false;
    matrix_apply(json, scenario->variant, &unwanted);
    return json_ok(json, error);
}
