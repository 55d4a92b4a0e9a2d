/* The menu tree, its keys and its languages. */
#include "io/base/assets.h"
#include "io/board/reader.h"

static void read_items(BoardReader *reader, const cJSON *node, int depth, MenuItem *page);

/* A page with one item for each choice, and then any "items". "under" gives a choice, or with "*"
 * each, a page too. */
static void read_choice_page(BoardReader *reader, const cJSON *node, int depth, MenuItem *page) {
    const cJSON *name = json_get(node, "choose");
    int index = reader_setting(reader, name, json_text(reader->json, name, ""));
    if (index == NONE)
        return;
    const Setting *setting = &reader->settings[index];
    const cJSON *under = json_map(reader->json, json_get(node, "under"));
    MEMBERS_OF (member, under) {
        Error error;
        int value;
        reader_check(reader, member,
                     name_equal(member->string, "*") ||
                         setting_parse(setting, member->string, &value, &error),
                     &error);
    }
    MenuItem last = {0};
    read_items(reader, json_get(node, "items"), depth, &last);
    MenuItem *items = READER_ARRAY(reader, MenuItem, setting->choice_count + last.item_count);
    Assignment *assignments = READER_ARRAY(reader, Assignment, setting->choice_count);
    page->items = items;
    page->label = page->label ? page->label : setting->label;
    page->enabled = page->enabled.clause_count ? page->enabled : setting->applies;
    for (int i = 0; i < setting->choice_count; i++) {
        const Choice *choice = &setting->choices[i];
        if (choice->serial_only)
            continue;
        assignments[i] = (Assignment){index, choice->value};
        MenuItem *item = &items[page->item_count++];
        *item = (MenuItem){
            .label = choice->label,
            .setting = NONE,
            .operation = {.action = ACTION_SET, .settings = &assignments[i], .setting_count = 1},
            .shown = choice->offered,
        };
        const cJSON *own = json_get(under, choice->name);
        const cJSON *extra = cJSON_IsObject(own) ? own : NULL;
        json_object(reader->json, extra, JSON_KEYS("minus"));
        item->minus = reader_operation(
            reader, json_object(reader->json, json_get(extra, "minus"), JSON_KEYS(OPERATION_KEYS)));
        if (!extra)
            read_items(reader, own ? own : json_get(under, "*"), depth + 1, item);
    }
    for (int i = 0; i < last.item_count; i++)
        items[page->item_count++] = last.items[i];
}

static void read_item(BoardReader *reader, const cJSON *node, int depth, MenuItem *item) {
    Json *json = reader->json;
    const cJSON *details = cJSON_IsString(node) ? NULL : node;
    json_object(json, details,
                JSON_KEYS("label", "setting", "items", "choose", "under", "info", "info_line",
                          "shown", "enabled", OPERATION_KEYS));
    const cJSON *name = details ? json_get(details, "setting") : node;
    *item = (MenuItem){
        .label = reader_text(reader, json_get(details, "label"), NULL),
        .setting = name ? reader_setting(reader, name, json_text(json, name, "")) : NONE,
        .operation = reader_operation(reader, details),
        .shows_info = json_bool(json, json_get(details, "info"), false),
        .info_line = reader_text(reader, json_get(details, "info_line"), NULL),
        .shown = reader_condition(reader, json_get(details, "shown")),
        .enabled = reader_condition(reader, json_get(details, "enabled")),
    };
    if (json_get(details, "choose"))
        read_choice_page(reader, details, depth + 1, item);
    else
        read_items(reader, json_get(details, "items"), depth + 1, item);
    if (!item->label && item->setting != NONE)
        item->label = reader->settings[item->setting].label;
    if (!item->label)
        json_fail(json, node, "\"label\" is missing");
}

static void read_items(BoardReader *reader, const cJSON *node, int depth, MenuItem *page) {
    const cJSON *entries = reader_list(reader, node, 1, MAX_ENTRIES);
    /* One level is kept spare, for a page of choices. */
    if (entries && depth >= MAX_MENU_DEPTH)
        json_fail(reader->json, node, "a menu is at most %d pages deep", MAX_MENU_DEPTH - 1);
    if (!entries || reader->json->failed)
        return;
    reader->menu_item_count += cJSON_GetArraySize(entries);
    if (reader->menu_item_count > MAX_MENU_ITEMS)
        json_fail(reader->json, node, "a menu has at most %d items", MAX_MENU_ITEMS);
    MenuItem *items = READER_ARRAY(reader, MenuItem, cJSON_GetArraySize(entries));
    page->items = items;
    MEMBERS_OF (entry, entries)
        read_item(reader, entry, depth, &items[page->item_count++]);
}

static void read_key_map(BoardReader *reader, const cJSON *node, KeyMap *map) {
    static const char *const moves[] = {"none",       "previous", "next",         "enter",
                                        "enter_last", "adjust",   "increase",     "decrease",
                                        "back",       "close",    "enter_chosen", NULL};
    json_object(reader->json, node, key_names);
    for (int key = 0; key < KEY_COUNT; key++) {
        const cJSON *list = json_get(node, key_names[key]);
        int count = 0;
        JSON_EACH (move, cJSON_IsArray(list) ? reader_list(reader, list, 0, MAX_KEY_MOVES) : list)
            map->moves[key][count++] = (MenuMove)json_enum(reader->json, move, moves, "move", 0);
    }
}

void read_menu(BoardReader *reader, const cJSON *root) {
    Json *json = reader->json;
    ControlsSpec *controls = &reader->spec->controls;
    const cJSON *node =
        json_object(json, json_need(json, root, "menu"),
                    JSON_KEYS("items", "browsing", "adjusting", "accent", "needs_signal",
                              "menu_key_switches_power", "menu_key_power_when", "down_key_resets",
                              "confirms_input", "saves_on_exit"));
    controls->menu = (MenuItem){.label = "", .setting = NONE};
    read_items(reader, json_need(json, node, "items"), 1, &controls->menu);
    read_key_map(reader, json_need(json, node, "browsing"), &controls->browsing);
    read_key_map(reader, json_get(node, "adjusting"), &controls->adjusting);
    controls->menu_needs_signal = json_bool(json, json_get(node, "needs_signal"), false);
    controls->menu_key_switches_power =
        json_bool(json, json_get(node, "menu_key_switches_power"), false);
    controls->menu_key_power_when = reader_condition(reader, json_get(node, "menu_key_power_when"));
    controls->down_key_resets = json_bool(json, json_get(node, "down_key_resets"), false);
    controls->confirms_input = json_bool(json, json_get(node, "confirms_input"), false);
    controls->menu_saves_on_exit = json_bool(json, json_get(node, "saves_on_exit"), false);
    const cJSON *accent = reader_list(reader, json_get(node, "accent"), 3, 3);
    for (int i = 0; i < 3; i++)
        controls->accent[i] =
            (uint8_t)json_int(json, cJSON_GetArrayItem(accent, i), 0, UINT8_MAX, 96);
}

static void add_phrases(BoardReader *reader, Json *json, const cJSON *node, Phrase *phrases,
                        int *count) {
    Arena *arena = &reader->spec->arena;
    MEMBERS_OF (member, json_map(json, node))
        phrases[(*count)++] = (Phrase){arena_copy_text(arena, member->string),
                                       arena_copy_text(arena, json_text(json, member, ""))};
}

/* The file's own phrases come first, so that they win over the built-in ones. */
static Language read_language(BoardReader *reader, const char *name, const cJSON *own) {
    char path[96];
    TEXT_FORMAT(path, "strings/%s.json", name);
    const Asset *asset = asset_find(path);
    Json built_in = {0};
    Error error;
    if (asset)
        reader_check(reader, NULL, json_parse(&built_in, path, asset->data, asset->size, &error),
                     &error);
    Phrase *phrases =
        READER_ARRAY(reader, Phrase, cJSON_GetArraySize(own) + cJSON_GetArraySize(built_in.root));
    Language language = {phrases, 0};
    add_phrases(reader, reader->json, own, phrases, &language.phrase_count);
    add_phrases(reader, &built_in, built_in.root, phrases, &language.phrase_count);
    json_free(&built_in);
    return language;
}

void read_languages(BoardReader *reader, const cJSON *root) {
    int index = spec_role(reader->spec, ROLE_LANGUAGE);
    if (index == NONE)
        return;
    const Setting *setting = &reader->settings[index];
    const cJSON *strings = json_map(reader->json, json_get(root, "strings"));
    Language *languages = READER_ARRAY(reader, Language, setting->choice_count);
    for (int i = 0; i < setting->choice_count; i++) {
        const char *name = setting->choices[i].name;
        languages[i] = read_language(reader, name, json_get(strings, name));
    }
    reader->spec->controls.languages = languages;
}
