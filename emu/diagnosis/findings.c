#include "emu/diagnosis/findings.h"

#include <string.h>

#include "io/board/setting_json.h"

const char *const severity_names[] = {"note", "warning", "error", "damage", NULL};
const char *const finding_codes[] = {"assumed",
                                     "backlight-current",
                                     "backlight-dimming",
                                     "backlight-driver",
                                     "backlight-failed",
                                     "backlight-level",
                                     "backlight-polarity",
                                     "clock-phase",
                                     "edid-blanking",
                                     "eeprom-wear",
                                     "harness",
                                     "input-cable",
                                     "input-mode",
                                     "input-range",
                                     "input-size",
                                     "jumper-caution",
                                     "jumper-note",
                                     "link-bandwidth",
                                     "link-channels",
                                     "link-depth",
                                     "link-division",
                                     "link-mapping",
                                     "link-type",
                                     "option-pins",
                                     "panel-cable",
                                     "panel-current",
                                     "panel-damaged",
                                     "panel-dark",
                                     "panel-timing",
                                     "panel-voltage",
                                     "power-sequence",
                                     "restart-needed",
                                     "supply-voltage",
                                     "temperature",
                                     "termination",
                                     "unknown-spec",
                                     NULL};

void findings_free(Findings *findings) {
    memory_free(findings->of);
    findings->of = NULL;
    findings->count = 0;
}

static void add_words(Finding *finding, bool plain_too, const char *format, va_list arguments) {
    size_t start = strlen(finding->message);
    Text message = {finding->message, sizeof finding->message, start};
    Text plain = {finding->plain, sizeof finding->plain, strlen(finding->plain)};
    text_add_list(&message, format, arguments);
    if (plain_too)
        text_add(&plain, "%s", finding->message + start);
}

Finding *findings_add(Findings *findings, const Concern *concern, Severity severity,
                      const char *format, ...) {
    findings->of = memory_resize(findings->of, (size_t)findings->count + 1, sizeof(Finding));
    Finding *finding = &findings->of[findings->count++];
    *finding = (Finding){.concern = concern, .severity = severity};
    va_list arguments;
    va_start(arguments, format);
    add_words(finding, true, format, arguments);
    va_end(arguments);
    return finding;
}

void finding_append(Finding *finding, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_words(finding, true, format, arguments);
    va_end(arguments);
}

void finding_hint(Finding *finding, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_words(finding, false, format, arguments);
    va_end(arguments);
}

void finding_lead_to(Finding *finding, const char *key) {
    if (key && finding->key_count < MAX_FINDING_KEYS)
        finding->keys[finding->key_count++] = key;
}

void finding_doubt(Finding *finding, const char *doubt, const char *key) {
    finding->doubt = doubt;
    finding_lead_to(finding, key);
}

void finding_rests_on(Finding *finding, int figure, const char *key) {
    if (figure != UNKNOWN)
        return;
    finding->rests_on_a_guess = true;
    finding_lead_to(finding, key);
}

void findings_sort(Findings *findings) {
    for (int i = 1; i < findings->count; i++) {
        Finding moved = findings->of[i];
        int place = i;
        for (; place > 0 && findings->of[place - 1].severity < moved.severity; place--)
            findings->of[place] = findings->of[place - 1];
        findings->of[place] = moved;
    }
}

bool findings_pass(const Findings *findings) {
    for (int i = 0; i < findings->count; i++) {
        if (findings->of[i].severity >= SEVERITY_ERROR)
            return false;
    }
    return true;
}

bool concern_covers(const Concern *concern, const Setup *setup, int jumper,
                    const JumperField *field) {
    const Position *position = field_position(field, setup->wiring.jumpers.state[jumper]);
    return field_sets_any(field, concern->straps) ||
           (concern->voltage_jumpers && setup->board->jumpers[jumper].sets_panel_voltage) ||
           (concern->cautioned && position && position->caution);
}

Words words_milli(int64_t thousandths) {
    Words words;
    Text text = TEXT_IN(words.text);
    text_add_milli(&text, thousandths);
    return words;
}

Words words_link(LinkType link) {
    static const Words names[] = {{"LVDS"}, {"TTL"}, {"V-by-One"}, {"eDP"}};
    return names[link];
}

Words words_channels(LinkType link, int channels) {
    static const char *const nouns[][2] = {
        {"channel", "channels"}, {"bus", "buses"}, {"lane", "lanes"}, {"lane", "lanes"}};
    Words words;
    TEXT_FORMAT(words.text, "%d %s %s", channels, words_link(link).text,
                nouns[link][channels != 1]);
    return words;
}

/* A header, or a bank that changes as one, goes by its name, and other switches one by one. */
static void add_jumper(cJSON *object, const Jumper *jumper, int state, int switches, bool whole) {
    char words[64];
    if (jumper->switch_count == 0 || whole) {
        Text text = TEXT_IN(words);
        jumper_describe(&text, jumper, state);
        json_add_text(object, jumper->name, words);
        return;
    }
    for (int i = 0; i < jumper->switch_count; i++) {
        TEXT_FORMAT(words, "%s.%d", jumper->name, i + 1);
        if (switches >> i & 1)
            json_add_text(object, words, state >> i & 1 ? "on" : "off");
    }
}

cJSON *jumper_changes(const BoardSpec *board, const JumperSet *from, const JumperSet *to) {
    cJSON *changes = json_new_object();
    for (int j = 0; j < board->jumper_count; j++) {
        int changed = from->state[j] ^ to->state[j];
        if (changed)
            add_jumper(changes, &board->jumpers[j], to->state[j], changed,
                       j == board->timings.jumper || __builtin_popcount((unsigned)changed) > 4);
    }
    return changes;
}

Words words_cause(const Setup *setup, const Concern *concern) {
    const BoardSpec *board = setup->board;
    cJSON *causes = json_new_object();
    for (int j = 0; j < board->jumper_count; j++) {
        const Jumper *jumper = &board->jumpers[j];
        bool whole = concern->timing_switches && j == board->timings.jumper;
        int switches = 0;
        for (int f = 0; f < jumper->field_count; f++) {
            if (concern_covers(concern, setup, j, &jumper->fields[f]))
                switches |= field_mask(&jumper->fields[f]);
        }
        if (switches || whole)
            add_jumper(causes, jumper, setup->wiring.jumpers.state[j], switches,
                       whole || __builtin_popcount((unsigned)switches) > 4);
    }
    Words words;
    Text text = TEXT_IN(words.text);
    if (!causes->child)
        text_add(&text, "The %s", board->title);
    text_add_members(&text, causes);
    return words;
}

cJSON *settings_to_json(const BoardSpec *board, const SettingList *settings) {
    return assignments_to_json(board, settings->of, settings->count);
}

void text_add_members(Text *text, cJSON *object) {
    const cJSON *member;
    cJSON_ArrayForEach (member, object) {
        text_add(text, "%s%s=", member == object->child ? "" : ", ", member->string);
        if (cJSON_IsString(member))
            text_add(text, "%s", member->valuestring);
        else
            text_add(text, "%d", member->valueint);
    }
    json_delete(object);
}

static void add_unless_empty(cJSON *object, const char *key, cJSON *value) {
    if (value->child)
        json_add(object, key, value);
    else
        json_delete(value);
}

cJSON *findings_to_json(const Findings *findings) {
    const Setup *setup = &findings->setup;
    cJSON *list = json_new_list();
    for (int i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->of[i];
        cJSON *item = json_new_object();
        json_append(list, item);
        json_add_text(item, "code", finding->concern->code);
        json_add_text(item, "severity", severity_names[finding->severity]);
        json_add_text(item, "message", finding->message);
        if (finding->doubt) {
            json_add_text(item, "unchecked", finding->doubt);
            cJSON *keys = json_add_list(item, "settled_by");
            for (int k = 0; k < finding->key_count; k++)
                json_append(keys, json_new_text(finding->keys[k]));
        }
        if (!finding->fixable)
            continue;
        add_unless_empty(item, "fix",
                         jumper_changes(setup->board, &setup->wiring.jumpers, &finding->fix));
        add_unless_empty(item, "fix_settings",
                         settings_to_json(setup->board, &finding->fix_settings));
    }
    return list;
}
