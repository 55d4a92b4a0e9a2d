/* Settings, in two passes: first their names and values, then whatever refers to other settings. */
#include <ctype.h>
#include <string.h>

#include "io/board/reader.h"

enum { LARGEST_VALUE = 1 << 24, MOST_SPANS = 16 };

#define MEMBER_KEYS                                                                                \
    "label", "unit", "range", "choices", "default", "menu_range", "limits", "per", "saved",        \
        "reset", "applies", "strict", "command", "digits", "format", "forms", "counts_pixels",     \
        "command_acts"

/* Puts the element's name for the star. In a label it begins with a capital. */
static const char *filled_in(BoardReader *reader, const char *pattern, const char *element,
                             bool capital) {
    char name[128];
    const char *star = element ? strchr(pattern, '*') : NULL;
    if (star)
        TEXT_FORMAT(name, "%.*s%s%s", (int)(star - pattern), pattern, element, star + 1);
    else
        TEXT_FORMAT(name, "%s", pattern);
    size_t first = star ? (size_t)(star - pattern) : 0;
    if (capital && first < sizeof(name))
        name[first] = (char)toupper((unsigned char)name[first]);
    return arena_copy_text(&reader->spec->arena, name);
}

static Span read_span(BoardReader *reader, const cJSON *node, int least) {
    Json *json = reader->json;
    const cJSON *list = reader_list(reader, node, 2, 3);
    Span span = {.min = json_int(json, cJSON_GetArrayItem(list, 0), least, LARGEST_VALUE, least)};
    span.max = json_int(json, cJSON_GetArrayItem(list, 1), span.min, LARGEST_VALUE, span.min);
    span.step = json_int(json, cJSON_GetArrayItem(list, 2), 1, LARGEST_VALUE, 1);
    if ((span.max - span.min) % span.step)
        json_fail(json, node, "the steps do not end at the maximum");
    return span;
}

/* One span, or a rising list of them. */
static void read_range(BoardReader *reader, const cJSON *node, Setting *setting) {
    bool several = cJSON_IsArray(node) && cJSON_IsArray(node->child);
    Span *spans = READER_ARRAY(reader, Span, several ? cJSON_GetArraySize(node) : 1);
    setting->spans = spans;
    if (!several) {
        spans[setting->span_count++] = read_span(reader, node, -LARGEST_VALUE);
        return;
    }
    int least = -LARGEST_VALUE;
    MEMBERS_OF (item, reader_list(reader, node, 1, MOST_SPANS)) {
        spans[setting->span_count] = read_span(reader, item, least);
        least = spans[setting->span_count++].max + 1;
    }
}

/* The object of choices, which may be another setting's. NULL for "switch". */
static const cJSON *choices_of(BoardReader *reader, const cJSON *root, int setting) {
    const cJSON *node = declared(&reader->declarations[setting], "choices");
    if (!cJSON_IsString(node))
        return reader_map(reader, node, 1, MAX_ENTRIES);
    if (name_equal(node->valuestring, "switch"))
        return NULL;
    const cJSON *other =
        json_get(json_get(json_get(root, "settings"), node->valuestring), "choices");
    if (!cJSON_IsObject(other))
        json_fail(reader->json, node,
                  "this must be an object, \"switch\", or the name of a setting that has one");
    return cJSON_IsObject(other) ? reader_map(reader, other, 1, MAX_ENTRIES) : NULL;
}

static Choice read_choice(BoardReader *reader, const cJSON *node, const Setting *setting,
                          int index) {
    Json *json = reader->json;
    const cJSON *details = cJSON_IsObject(node) ? node : NULL;
    json_object(json, details,
                JSON_KEYS("code", "label", "value", "means", "serial_only", "on_page", "offered",
                          "strict"));
    Choice choice = {
        .name = arena_copy_text(&reader->spec->arena, node->string),
        .label = reader_text(reader, json_get(details, "label"), NULL),
        .code = reader_text(reader, details ? json_get(details, "code") : node, NULL),
        .value = index,
        .serial_only = json_bool(json, json_get(details, "serial_only"), false),
        .off_page = !json_bool(json, json_get(details, "on_page"), true),
        .strict = json_bool(json, json_get(details, "strict"), false),
    };
    if (!setting->is_list) {
        choice.value =
            json_int(json, json_need(json, node, "value"), -LARGEST_VALUE, LARGEST_VALUE, 0);
        if (!json->failed && setting_snap(setting, choice.value) != choice.value)
            json_fail(json, node, "this value is outside the setting's range");
    }
    return choice;
}

static void read_values(BoardReader *reader, const cJSON *root, int index) {
    static const Choice on_off[] = {{.name = "off", .code = "0"},
                                    {.name = "on", .code = "1", .value = 1}};
    Setting *setting = &reader->settings[index];
    const Declaration *declaration = &reader->declarations[index];
    const cJSON *range = declared(declaration, "range");
    const cJSON *entries = choices_of(reader, root, index);
    setting->is_list = !range;
    if (range)
        read_range(reader, range, setting);
    Choice *choices = READER_ARRAY(reader, Choice, cJSON_GetArraySize(entries) + 2);
    setting->choices = choices;
    MEMBERS_OF (entry, entries) {
        choices[setting->choice_count] = read_choice(reader, entry, setting, setting->choice_count);
        setting->choice_count++;
    }
    if (range)
        return;
    if (!declared(declaration, "choices"))
        json_fail(reader->json, declaration->shared, "a setting needs \"range\" or \"choices\"");
    if (!entries) {
        memcpy(choices, on_off, sizeof(on_off));
        setting->choice_count = COUNT_OF(on_off);
    }
    Span *span = READER_ARRAY(reader, Span, 1);
    *span = (Span){0, setting->choice_count - 1, 1};
    setting->spans = span;
    setting->span_count = 1;
}

static void declare(BoardReader *reader, const cJSON *root, Declaration declaration, Role role,
                    const char *element) {
    Json *json = reader->json;
    BoardSpec *spec = reader->spec;
    const char *name = filled_in(reader, declaration.shared->string, element, false);
    for (int i = 0; i < spec->setting_count; i++) {
        if (name_equal(reader->settings[i].name, name))
            json_fail(json, declaration.shared, "the setting '%s' is declared twice", name);
    }
    int index = spec->setting_count++;
    reader->declarations[index] = declaration;
    reader->settings[index] = (Setting){
        .name = name,
        .label = filled_in(reader, json_text(json, declared(&declaration, "label"), name), element,
                           true),
        .unit = reader_text(reader, declared(&declaration, "unit"), ""),
        .role = role,
        .element = element ? arena_copy_text(&spec->arena, element) : NULL,
        .saving = (SettingSaving)json_enum(json, declared(&declaration, "saved"),
                                           JSON_KEYS("at-once", "on-commit", "never"),
                                           "kind of saving", 0),
        .reset = (SettingReset)json_enum(json, declared(&declaration, "reset"),
                                         JSON_KEYS("any", "full", "never"), "reset", 0),
        .strict = json_bool(json, declared(&declaration, "strict"), false),
    };
    if (declared(&declaration, "menu_range"))
        reader->settings[index].menu_scale =
            read_span(reader, declared(&declaration, "menu_range"), -9999);
    read_values(reader, root, index);
}

static Role read_role(BoardReader *reader, const cJSON *node) {
    const cJSON *named = json_get(node, "role");
    const char *name = json_text(reader->json, named, node->string);
    Role role = role_find(name);
    if (named && role == ROLE_NONE && !name_equal(name, "none"))
        json_fail(reader->json, named, "there is no role '%.40s'", name);
    if (role != ROLE_NONE && reader->spec->roles[role].count)
        json_fail(reader->json, node, "another setting has the role '%s' already", role_name(role));
    return role;
}

static void declare_entry(BoardReader *reader, const cJSON *root, const cJSON *node) {
    Json *json = reader->json;
    BoardSpec *spec = reader->spec;
    json_object(json, node, JSON_KEYS(MEMBER_KEYS, "role", "each"));
    Role role = read_role(reader, node);
    const cJSON *each = json_get(node, "each");
    int count = each ? cJSON_GetArraySize(each) : 1;
    int needed = role == ROLE_NONE || strchr(role_name(role), '*') ? role_family_size(role) : 1;
    if (!each != !strchr(node->string, '*') || (!each && strchr(role_name(role), '*')))
        json_fail(json, node, "a family of settings has both a * in its name and \"each\"");
    if (count == 0 || (needed && count != needed))
        json_fail(json, each, "this family must have %d members", max_int(needed, 1));
    if (count > MAX_SETTINGS - spec->setting_count)
        json_fail(json, node, "a board has at most %d settings", MAX_SETTINGS);
    if (json->failed)
        return;
    if (role != ROLE_NONE) {
        spec->roles[role].first = spec->setting_count;
        spec->roles[role].count = count;
    }
    if (!each)
        declare(reader, root, (Declaration){NULL, node, 0}, role, NULL);
    int element = 0;
    MEMBERS_OF (member, each) {
        const cJSON *own =
            member->string ? json_object(json, member, JSON_KEYS(MEMBER_KEYS)) : NULL;
        declare(reader, root, (Declaration){own, node, element++}, role,
                member->string ? member->string : json_text(json, member, ""));
    }
}

void read_settings(BoardReader *reader, const cJSON *root) {
    const cJSON *entries =
        reader_map(reader, json_need(reader->json, root, "settings"), 1, MAX_SETTINGS);
    int most = 0;
    MEMBERS_OF (entry, entries)
        most += max_int(cJSON_GetArraySize(json_get(entry, "each")), 1);
    reader->spec->settings = reader->settings =
        READER_ARRAY(reader, Setting, min_int(most, MAX_SETTINGS));
    reader->declarations =
        ARENA_ARRAY(&reader->json->arena, Declaration, min_int(most, MAX_SETTINGS));
    MEMBERS_OF (entry, entries)
        declare_entry(reader, root, entry);
    if (entries &&
        (!reader->spec->roles[ROLE_INPUT].count || !reader->spec->roles[ROLE_POWER].count))
        json_fail(reader->json, entries, "every board needs the settings \"input\" and \"power\"");
}

static bool selects_port(Role role) {
    return role >= ROLE_INPUT && role <= ROLE_INPUT_4;
}

/* Gives the choice its meaning, and a label if it has none. */
static void link_choice(BoardReader *reader, const cJSON *node, Role role, Choice *choice) {
    const char *means = json_text(reader->json, json_get(node, "means"), choice->name);
    const char *label = NULL;
    Error error;
    if (role == ROLE_NONE || role == ROLE_LANGUAGE) {
        choice->meaning = choice->value;
    } else if (selects_port(role)) {
        bool off = role != ROLE_INPUT && name_equal(means, "off");
        choice->meaning = off ? NONE : reader_port(reader, node, means);
        label = choice->meaning == NONE ? NULL : reader->spec->ports[choice->meaning].label;
    } else if (!role_meaning(role, means, &choice->meaning, &error)) {
        int setting = role == ROLE_HOTKEY ? reader_setting(reader, node, means) : NONE;
        reader_check(reader, node, setting != NONE, &error);
        choice->meaning = HOTKEY_SETTING + setting;
        label = setting == NONE ? NULL : reader->settings[setting].label;
    }
    if (!choice->label)
        choice->label = label ? label : filled_in(reader, choice->name, NULL, true);
    choice->offered = reader_condition(reader, json_get(node, "offered"));
}

static void link_limits(BoardReader *reader, const cJSON *node, int index) {
    Setting *setting = &reader->settings[index];
    Limit *limits = READER_ARRAY(reader, Limit, cJSON_GetArraySize(node));
    MEMBERS_OF (item, reader_list(reader, node, 0, MAX_ENTRIES)) {
        json_object(reader->json, item, JSON_KEYS("when", "max"));
        limits[setting->limit_count++] = (Limit){
            reader_condition(reader, json_need(reader->json, item, "when")),
            reader_value(reader, json_need(reader->json, item, "max"), index),
        };
    }
    setting->limits = limits;
}

static void link_scope(BoardReader *reader, const cJSON *node, Setting *setting) {
    const char *per = json_text(reader->json, node, "board");
    int scope = name_find(JSON_KEYS("board", "input", "mode"), per);
    setting->scope = scope == NONE ? PER_SETTING : (SettingScope)scope;
    setting->scope_setting = scope == NONE ? reader_setting(reader, node, per) : NONE;
    if (setting->scope != PER_BOARD && (selects_port(setting->role) || setting->role == ROLE_POWER))
        json_fail(reader->json, node, "this setting has one value for the whole board");
}

void link_settings(BoardReader *reader, const cJSON *root) {
    for (int i = 0; i < reader->spec->setting_count; i++) {
        Setting *setting = &reader->settings[i];
        const Declaration *declaration = &reader->declarations[i];
        const cJSON *entries = choices_of(reader, root, i);
        const cJSON *entry = entries ? entries->child : NULL;
        for (int c = 0; c < setting->choice_count; c++, entry = entry ? entry->next : NULL)
            link_choice(reader, entry ? entry : declared(declaration, "choices"), setting->role,
                        (Choice *)&setting->choices[c]);
        if (!setting->is_list && role_needs_list(setting->role))
            json_fail(reader->json, declaration->shared,
                      "this setting needs \"choices\" and no \"range\"");
        const cJSON *factory = declared(declaration, "default");
        setting->factory_value =
            factory ? reader_value(reader, factory, i) : setting_snap(setting, 0);
        setting->applies = reader_condition(reader, declared(declaration, "applies"));
        link_limits(reader, declared(declaration, "limits"), i);
        link_scope(reader, declared(declaration, "per"), setting);
    }
}
