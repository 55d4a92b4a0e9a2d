#include "emu/steps/vocabulary.h"

#include <string.h>

#include "core/firmware/board.h"
#include "core/protocol/named_command.h"
#include "core/spec/port.h"
#include "emu/diagnosis/verdict.h"
#include "emu/steps/traffic_log.h"
#include "io/base/mode_lookup.h"
#include "io/board/file.h"
#include "io/json/read.h"
#include "video/base/stage.h"

#define RASTER "'width':0,'height':0,'htotal':0,'vtotal':0,'clock_mhz':0,'refresh_hz':0"
#define COUNTS "'frames':0,'dropped':0,'repeated':0,'latency_ms':0"

/* The key '*' stands for those that may_have_key() allows. */
static const char specimen_text[] =
    "{'accessories':[''],"
    "'inputs':{'windows':[{'port':'','state':'','locked':true,'mode':'','width':0,'height':0,"
    "  'refresh_hz':0}]},"
    "'osd':{'path':[''],'items':[''],'greyed':[''],'selected':'','setting':'','value':''},"
    "'timing':{'output':{" RASTER ",'link_refresh_hz':0},'video_lock':true," COUNTS ","
    "  'windows':[{" COUNTS ",'latency_least_ms':0,'latency_most_ms':0,'latency_now_ms':0,"
    "    'input':{" RASTER ",'interlaced':true},"
    "    'frame_buffer':{'lines_ahead':0,'megabytes_per_second':0},"
    "    'stages':{'*':{'clock':'','clocks_per_line':0,'delay_clocks':0,'buffered_lines':0,"
    "      'buffered_pixels':0}}}]},"
    "'pins':{'options_high':[0],'link':{'type':'','width':0,'height':0,'channels':0,'bits':0,"
    "  'divisions':0,'clock_mhz':0,'lane_mbps':0,'mapping':'','clock_inverted':true,'bytes':0}},"
    "'panel':{'seen':{" RASTER ",'missed':['']},'sequence_ms':{'missed':[''],'*':0},"
    "  'cable':{'open':[''],'reversed':['']}},"
    "'findings':[{'code':'','severity':'','message':'','unchecked':'','settled_by':[''],"
    "  'fix':{'*':''},'fix_settings':{'*':''}}],"
    "'traffic':[{'time_ms':0,'direction':'','bytes':'','meaning':'','port':''}]}";

static const char *const levels[] = {"high", "low", NULL};

static const struct {
    const char *path;
    const char *const *names;
    const char *one_more;
} closed_sets[] = {
    {"power", .names = power_state_names},
    {"verdict", .names = verdict_names},
    {"accessories.*", .names = accessory_names},
    {"inputs.state", .names = lock_state_names},
    {"inputs.windows.*.state", .names = lock_state_names},
    {"osd.screen", .names = screen_names},
    {"leds.*", .names = led_colour_names},
    {"timing.windows.*.stages.*.clock", .names = JSON_KEYS("input", "output")},
    {"pins.link.type", .names = link_type_names},
    {"pins.link.mapping", .names = lvds_mapping_names},
    {"pins.backlight.enable", .names = levels},
    {"pins.backlight.dimming", .names = JSON_KEYS("fixed", "analog", "pwm")},
    {"pins.htpdn", .names = levels},
    {"pins.lockn", .names = levels},
    {"pins.hpd", .names = levels},
    {"panel.power", .names = power_verdict_names},
    {"panel.receiver", .names = receiver_state_names},
    {"panel.lock", .names = lock_verdict_names},
    {"panel.backlight.state", backlight_verdict_names, "damaged"},
    {"panel.backlight.dimming", .names = dimming_verdict_names},
    {"panel.seen.missed.*", .names = timing_limit_names},
    {"panel.sequence_ms.missed.*", .names = power_interval_names},
    {"findings.*.code", .names = finding_codes},
    {"findings.*.severity", .names = severity_names},
    {"traffic.*.direction", .names = traffic_direction_names},
};

/* Volts, or else this word. */
static const char *const levels_in_volts[][2] = {{"pins.supply", "unset"},
                                                 {"pins.backlight.supply", "unset"},
                                                 {"pins.backlight.enable_level", "open-collector"}};

#define PORT_PATHS JSON_KEYS("inputs.selected", "inputs.port", "inputs.windows.*.port")
#define MODE_PATHS JSON_KEYS("inputs.mode", "inputs.*.mode", "inputs.windows.*.mode")
#define LABEL_PATHS JSON_KEYS("osd.selected", "osd.path.*", "osd.items.*", "osd.greyed.*")
#define SETTING_HOLDERS JSON_KEYS("settings", "findings.*.fix_settings")
#define JUMPER_HOLDERS JSON_KEYS("jumpers", "findings.*.fix")

/* The rest of the path after a beginning that matches the pattern, or NULL. */
static const char *path_after(const char *pattern, const char *path) {
    while (*pattern) {
        size_t wanted = strcspn(pattern, "."), found = strcspn(path, ".");
        char keys[2][64];
        TEXT_FORMAT(keys[0], "%.*s", (int)wanted, pattern);
        TEXT_FORMAT(keys[1], "%.*s", (int)found, path);
        if (found == 0 || (*pattern != '*' && !name_equal(keys[0], keys[1])))
            return NULL;
        pattern += wanted + (pattern[wanted] == '.');
        path += found + (path[found] == '.');
    }
    return path;
}

static const char *path_after_any(const char *const *choices, const char *path) {
    const char *rest = NULL;
    for (; *choices && !rest; choices++)
        rest = path_after(*choices, path);
    return rest;
}

static bool path_is_any(const char *const *choices, const char *path) {
    const char *rest = path_after_any(choices, path);
    return rest && !*rest;
}

static bool path_is(const char *pattern, const char *path) {
    return path_is_any(JSON_KEYS(pattern), path);
}

cJSON *vocabulary_specimen(void) {
    char *text = memory_copy_text(specimen_text);
    for (char *quote = text; (quote = strchr(quote, '\''));)
        *quote = '"';
    const char *fault;
    cJSON *specimen = json_tree_of(text, &fault);
    memory_free(text);
    return specimen;
}

static bool may_have_key(const Rig *rig, const char *path, const char *key) {
    Error ignored;
    int index, switch_number;
    if (path_is_any(SETTING_HOLDERS, path))
        return spec_find_setting(rig->config.spec, key, &index, &ignored);
    if (path_is_any(JUMPER_HOLDERS, path))
        return spec_find_jumper(rig->config.spec, key, &index, &switch_number, &ignored);
    if (path_is("panel.sequence_ms", path))
        return name_find(power_interval_names, key) != NONE;
    return name_find(stage_names, key) != NONE ||
           name_find(JSON_KEYS("deinterlace", "enlarge"), key) != NONE;
}

const cJSON *specimen_member(const Rig *rig, const char *path, const cJSON *specimen,
                             const char *key) {
    if (cJSON_IsArray(specimen))
        return *key && !key[strspn(key, "0123456789")] ? specimen->child : NULL;
    const cJSON *named = json_get(specimen, key), *any = json_get(specimen, "*");
    return named ? named : any && may_have_key(rig, path, key) ? any : NULL;
}

bool vocabulary_allows_null(const char *path) {
    return path_is_any(MODE_PATHS, path) ||
           path_is_any(JSON_KEYS("inputs.port", "inputs.windows.*.port", "osd.selected",
                                 "osd.setting", "osd.value", "audio.source", "panel.seen",
                                 "timing.windows.*"),
                       path);
}

bool words_match(const char *a, const char *b) {
    bool on[2];
    return name_equal(a, b) ||
           (name_parse_switch(a, &on[0]) && name_parse_switch(b, &on[1]) && on[0] == on[1]);
}

static WordVerdict known_if(bool known) {
    return known ? WORD_KNOWN : WORD_UNKNOWN;
}

static WordVerdict respell_setting(Text *text, const BoardSpec *spec, const char *name,
                                   const char *word, Error *error) {
    int index, value;
    if (!spec_find_setting(spec, name, &index, error) ||
        !setting_parse(&spec->settings[index], word, &value, error))
        return WORD_UNKNOWN;
    const Choice *choice = setting_choice(&spec->settings[index], value);
    if (choice)
        text_add(text, "%s", choice->name);
    else
        text_add(text, "%d", value);
    return WORD_KNOWN;
}

static WordVerdict respell_jumper(Text *text, const BoardSpec *spec, const char *name,
                                  const char *word, Error *error) {
    int index, switch_number, state = 0;
    if (!spec_find_jumper(spec, name, &index, &switch_number, error) ||
        !jumper_parse(&spec->jumpers[index], switch_number, word, &state, error))
        return WORD_UNKNOWN;
    if (switch_number)
        text_add(text, "%s", state ? "on" : "off");
    else
        jumper_describe(text, &spec->jumpers[index], state);
    return WORD_KNOWN;
}

static WordVerdict respell_mode(Text *text, const char *word, Error *error) {
    Mode mode;
    if (name_find(video_system_names, word) != NONE)
        text_add(text, "%s", word);
    else if (mode_lookup(word, INT32_MAX, &mode, error))
        timing_describe(text, &mode.timing);
    return known_if(text->length > 0);
}

static WordVerdict respell_bytes(Text *text, const BoardSpec *spec, const char *word,
                                 Error *error) {
    Bytes bytes = {0};
    bool known = bytes_or_command_parse(spec, word, &bytes, error);
    bytes_describe(text, bytes.data, bytes.length);
    bytes_free(&bytes);
    return known_if(known);
}

/* The values that have a reader of their own. */
static WordVerdict respell(Text *text, const BoardSpec *spec, const char *path, const char *word,
                           Error *error) {
    const char *name;
    if ((name = path_after_any(SETTING_HOLDERS, path)) && *name)
        return respell_setting(text, spec, name, word, error);
    if ((name = path_after_any(JUMPER_HOLDERS, path)) && *name)
        return respell_jumper(text, spec, name, word, error);
    if (path_is_any(MODE_PATHS, path))
        return respell_mode(text, word, error);
    if (path_is("traffic.*.bytes", path))
        return respell_bytes(text, spec, word, error);
    if (!path_is_any(PORT_PATHS, path))
        return WORD_UNCHECKED;
    int port;
    if (spec_find_port(spec, word, &port, error))
        text_add(text, "%s", spec->ports[port].name);
    return known_if(text->length > 0);
}

bool vocabulary_respell(Text *text, const Rig *rig, const char *path, const char *word) {
    Error ignored;
    return respell(text, rig->config.spec, path, word, &ignored) == WORD_KNOWN;
}

typedef struct {
    NameHint hint;
    bool in_part, found;
    char boards[16][32]; /* The hint points at the names that it has been given. */
} Search;

static void offer(Search *search, const char *name) {
    if (!name)
        return;
    const char *word = search->hint.given;
    search->found |= search->in_part ? strstr(name, word) != NULL : words_match(name, word);
    name_hint_add(&search->hint, name);
}

static void offer_menu(Search *search, const MenuItem *page) {
    for (int i = 0; i < page->item_count; i++) {
        offer(search, page->items[i].label);
        offer_menu(search, &page->items[i]);
    }
}

/* In any language. */
static void offer_labels(Search *search, const BoardSpec *spec) {
    offer_menu(search, &spec->controls.menu);
    for (int i = 0; i < spec->setting_count; i++)
        offer(search, spec->settings[i].label);
    int setting = spec_role(spec, ROLE_LANGUAGE);
    for (int i = 0; setting != NONE && i < spec->settings[setting].choice_count; i++) {
        const Language *language = &spec->controls.languages[i];
        for (int phrase = 0; phrase < language->phrase_count; phrase++)
            offer(search, language->phrases[phrase].translated);
    }
}

static void offer_choices(Search *search, const BoardSpec *spec, const char *name) {
    Error ignored;
    int index;
    if (!name || !spec_find_setting(spec, name, &index, &ignored))
        return;
    for (int i = 0; spec->settings[index].is_list && i < spec->settings[index].choice_count; i++)
        offer(search, spec->settings[index].choices[i].name);
}

static void offer_the_boards_names(Search *search, const BoardSpec *spec, const char *path) {
    bool sound = path_is("audio.source", path);
    if (path_is_any(LABEL_PATHS, path))
        offer_labels(search, spec);
    for (int i = 0; path_is("osd.setting", path) && i < spec->setting_count; i++)
        offer(search, spec->settings[i].name);
    for (int i = 0; (sound || path_is_any(PORT_PATHS, path)) && i < spec->port_count; i++)
        offer(search, spec->ports[i].name);
    for (int i = 0; path_is("traffic.*.port", path) && i < spec->serial_port_count; i++)
        offer(search, spec->serial_ports[i].name);
    for (int i = 0; path_is("board", path) && i < COUNT_OF(search->boards); i++)
        offer(search, board_builtin_name(i, search->boards[i]));
    offer(search, path_is("board", path) ? spec->name : NULL);
    offer(search, sound ? "analog" : NULL);
    offer_choices(search, spec, path_after_any(SETTING_HOLDERS, path));
}

WordVerdict vocabulary_judge(const Rig *rig, const char *path, const char *word, bool in_part,
                             Error *error) {
    char unwanted[8];
    Text text = TEXT_IN(unwanted);
    WordVerdict verdict =
        in_part ? WORD_UNCHECKED : respell(&text, rig->config.spec, path, word, error);
    if (verdict != WORD_UNCHECKED)
        return verdict;
    Search search = {{.given = word}, .in_part = in_part};
    for (int i = 0; i < COUNT_OF(closed_sets); i++) {
        if (!path_is(closed_sets[i].path, path))
            continue;
        for (const char *const *name = closed_sets[i].names; *name; name++)
            offer(&search, *name);
        offer(&search, closed_sets[i].one_more);
    }
    for (int i = 0; i < COUNT_OF(levels_in_volts); i++) {
        int64_t mv;
        const char *rest = text_read_milli(word, &mv);
        if (!path_is(levels_in_volts[i][0], path))
            continue;
        offer(&search, levels_in_volts[i][1]);
        search.found |= rest && !*rest;
    }
    offer_the_boards_names(&search, rig->config.spec, path);
    if (search.hint.count == 0)
        return WORD_UNCHECKED;
    return known_if(search.found || name_hint_fail(&search.hint, "value", error));
}
