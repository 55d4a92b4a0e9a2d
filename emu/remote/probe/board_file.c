#include "emu/remote/probe/board_file.h"

#include <string.h>

#include "emu/remote/probe/knobs.h"
#include "io/board/file.h"
#include "io/board/setting_json.h"
#include "io/host/file.h"
#include "io/media/disk.h"

/* The disk, as it will be once the file is written. */
typedef struct {
    Loader loader;
    const char *path;
    cJSON *root;
} Draft;

static Bytes draft_text(const Draft *draft) {
    Bytes bytes = {0};
    char *text = json_print(draft->root);
    bytes_add(&bytes, text, strlen(text));
    bytes_add_byte(&bytes, '\n');
    memory_free(text);
    return bytes;
}

static bool read_draft(const Loader *loader, const char *path, size_t limit, Bytes *contents,
                       Error *error) {
    const Draft *draft = (const Draft *)loader;
    if (strcmp(path, draft->path) != 0)
        return disk_loader.read(&disk_loader, path, limit, contents, error);
    Bytes text = draft_text(draft);
    bytes_add(contents, text.data, text.length);
    bytes_add_byte(contents, 0);
    contents->length--;
    bytes_free(&text);
    return true;
}

static bool draft_loads(const Draft *draft, Error *error) {
    BoardSpec *spec = board_load(&draft->loader, draft->path, error);
    bool loads = spec != NULL;
    board_spec_free(spec);
    return loads;
}

static cJSON *object_at(cJSON *parent, const char *key) {
    cJSON *object = cJSON_GetObjectItemCaseSensitive(parent, key);
    return object ? object : json_add_object(parent, key);
}

/* A family's members stand together, and their names differ only in the element. */
typedef struct {
    char pattern[128];
    int first, count;
} Family;

static bool fits_pattern(const Setting *setting, const char *pattern) {
    char name[128];
    const char *star = strchr(pattern, '*');
    TEXT_FORMAT(name, "%.*s%s%s", (int)(star - pattern), pattern,
                setting->element ? setting->element : "*", star + 1);
    return strcmp(name, setting->name) == 0;
}

/* The element may be in the name twice, and then the right place is the one that others share. */
static Family family_of(const BoardSpec *spec, int index) {
    const Setting *setting = &spec->settings[index];
    const char *element = setting->element;
    Family best = {0};
    for (const char *at = strstr(setting->name, element); at && *at; at = strstr(at + 1, element)) {
        Family family = {.first = index};
        TEXT_FORMAT(family.pattern, "%.*s*%s", (int)(at - setting->name), setting->name,
                    at + strlen(element));
        while (family.first > 0 && fits_pattern(&spec->settings[family.first - 1], family.pattern))
            family.first--;
        while (family.first + family.count < spec->setting_count &&
               fits_pattern(&spec->settings[family.first + family.count], family.pattern))
            family.count++;
        if (family.count > best.count)
            best = family;
    }
    return best;
}

/* Where a setting's keys go. The model may list a family's members, so all of them are named. */
static cJSON *entry_of(cJSON *root, const BoardSpec *spec, int index) {
    const Setting *setting = &spec->settings[index];
    cJSON *settings = object_at(root, "settings");
    if (!setting->element)
        return object_at(settings, setting->name);
    Family family = family_of(spec, index);
    cJSON *each = object_at(object_at(settings, family.pattern), "each");
    for (int i = 0; i < family.count; i++)
        object_at(each, spec->settings[family.first + i].element);
    return object_at(each, setting->element);
}

/* A family's commands can only go all together. */
static bool remove_command(cJSON *root, const Survey *survey, int index) {
    const BoardSpec *spec = survey->model->config.spec;
    Family family = {.first = index, .count = 1};
    TEXT_FORMAT(family.pattern, "%s", spec->settings[index].name);
    if (spec->settings[index].element)
        family = family_of(spec, index);
    for (int i = 0; i < family.count; i++) {
        const Command *command = protocol_command_for(spec, family.first + i);
        if (command && !survey_lacks(survey, command))
            return false;
    }
    cJSON *entry = object_at(object_at(root, "settings"), family.pattern);
    if (!cJSON_HasObjectItem(entry, "command"))
        json_add(entry, "command", json_new_null());
    return true;
}

static void add_forms(cJSON *keys, const Command *command, const Setting *setting,
                      const Facts *facts) {
    /* Silence to every query may only mean that the setting does not apply just now. */
    if (!facts->silent || (!facts->answered && setting->applies.clause_count))
        return;
    char forms[16];
    Text text = TEXT_IN(forms);
    for (const char *form = command->forms; *form; form++) {
        if (!strchr(facts->silent_forms, *form))
            text_add(&text, "%c", *form);
    }
    json_add_text(keys, "forms", forms);
}

static void add_values(cJSON *keys, const Setting *setting, const Facts *facts) {
    Measured factory = facts->factory_value;
    if (setting_is_plain(setting) && (facts->min.known || facts->max.known)) {
        int min = facts->min.known ? facts->min.value : setting_min(setting);
        int max = facts->max.known ? facts->max.value : setting_max(setting);
        cJSON *range = json_add_list(keys, "range");
        json_append(range, json_new_number(min));
        json_append(range, json_new_number(max));
        int nearest = clamp_int(setting->factory_value, min, max);
        if (!factory.known && nearest != setting->factory_value)
            factory = (Measured){true, nearest};
    }
    if (factory.known)
        json_add(keys, "default", setting_to_json(setting, factory.value));
}

static void add_scope(cJSON *keys, const Setting *setting, const Facts *facts) {
    if (facts->per_mode.known && facts->per_mode.value)
        json_add_text(keys, "per", "mode");
    else if (facts->per_mode.known && setting->scope != PER_SETTING)
        json_add_text(keys, "per", setting->scope == PER_BOARD ? "board" : "input");
}

static void record_setting(cJSON *root, const Survey *survey, const Command *command) {
    const BoardSpec *spec = survey->model->config.spec;
    const Setting *setting = &spec->settings[command->setting];
    const Facts *facts = survey_facts(survey, command);
    if (survey_lacks(survey, command) && remove_command(root, survey, command->setting))
        return;
    cJSON *keys = json_new_object();
    if (facts->digits && facts->digits != command->digits)
        json_add_number(keys, "digits", facts->digits);
    add_forms(keys, command, setting, facts);
    add_values(keys, setting, facts);
    add_scope(keys, setting, facts);
    cJSON *entry = keys->child ? entry_of(root, spec, command->setting) : NULL;
    while (keys->child)
        json_append(entry, json_detach(keys, keys->child));
    json_delete(keys);
}

static void record_operation(cJSON *root, const Survey *survey, const Command *command) {
    const char *text = survey_facts(survey, command)->text;
    if (survey_lacks(survey, command)) {
        json_add(object_at(root, "commands"), command->name, json_new_null());
    } else if (*text) {
        json_add_text(object_at(object_at(root, "commands"), command->name), "reply", text);
        /* The menu shows the version too. */
        if (strcmp(command->operation.reply, survey->model->config.spec->controls.firmware) == 0)
            json_add_text(root, "firmware", text);
    }
}

static void record(Draft *draft, const Survey *survey, const Command *command) {
    cJSON *before = json_copy(draft->root);
    Error error;
    if (command->setting == NONE)
        record_operation(draft->root, survey, command);
    else
        record_setting(draft->root, survey, command);
    if (cJSON_Compare(before, draft->root, true) || draft_loads(draft, &error)) {
        json_delete(before);
    } else {
        json_delete(draft->root);
        draft->root = before;
    }
}

/* A base in the file's own folder, or below it, moves with the file. */
static Path base_as_seen_from(const char *path, const char *base) {
    Path seen;
    TEXT_FORMAT(seen.text, "%s", base);
    if (!board_is_path(base))
        return seen;
    Path whole = path_real(base);
    Path folder = path_real(path_folder(path).text);
    size_t length = strlen(folder.text);
    if (strncmp(whole.text, folder.text, length) != 0 || whole.text[length] != '/')
        return whole;
    TEXT_FORMAT(seen.text, ".%s", whole.text + length);
    return seen;
}

static cJSON *begin_file(const Survey *survey, const char *base, const char *path) {
    cJSON *root = json_new_object();
    json_add_number(root, "version", BOARD_VERSION);
    json_add_text(root, "extends", base_as_seen_from(path, base).text);
    json_add_text(root, "summary", "As a board answered dvemu probe");
    cJSON *serial = json_add_object(root, "serial");
    json_add_number(serial, "baud", survey->remote->baud);
    if (survey->refresh_unit_millihz)
        json_add_number(serial, "refresh_unit_hz", survey->refresh_unit_millihz / 1000.0);
    return root;
}

bool survey_save(const Survey *survey, const char *base, const char *path, Error *error) {
    const ControlsSpec *controls = &survey->model->config.spec->controls;
    Draft draft = {disk_loader, path, begin_file(survey, base, path)};
    draft.loader.read = read_draft;
    for (int i = 0; i < controls->command_count; i++)
        record(&draft, survey, &controls->commands[i]);
    Bytes text = draft_text(&draft);
    bool saved = draft_loads(&draft, error) && file_replace(path, text.data, text.length, error);
    bytes_free(&text);
    json_delete(draft.root);
    return saved;
}
