#include "core/spec/setting.h"

#include <stdlib.h>

int setting_min(const Setting *setting) {
    return setting->spans[0].min;
}

int setting_max(const Setting *setting) {
    return setting->spans[setting->span_count - 1].max;
}

int setting_snap(const Setting *setting, int value) {
    for (int i = 0; i < setting->span_count; i++) {
        Span span = setting->spans[i];
        if (value <= span.max) {
            int steps = (max_int(value, span.min) - span.min + span.step - 1) / span.step;
            return span.min + steps * span.step;
        }
    }
    return setting_max(setting);
}

int setting_step(const Setting *setting, int value, int direction) {
    if (direction > 0)
        return setting_snap(setting, value + 1);
    for (int i = setting->span_count - 1; i >= 0; i--) {
        Span span = setting->spans[i];
        if (value > span.min)
            return span.min + (min_int(value - 1, span.max) - span.min) / span.step * span.step;
    }
    return value;
}

int setting_swing(const Setting *setting, int value, int scale) {
    int centre = setting->factory_value;
    int reach = value > centre ? setting_max(setting) - centre : centre - setting_min(setting);
    return reach ? scale_int(value - centre, scale, reach) : 0;
}

const Choice *setting_choice(const Setting *setting, int value) {
    for (int i = 0; i < setting->choice_count; i++) {
        if (setting->choices[i].value == value)
            return &setting->choices[i];
    }
    return NULL;
}

const char *setting_code(const Setting *setting, int value) {
    const Choice *choice = setting_choice(setting, value);
    const char *code = choice ? choice->code : NULL;
    for (int i = 0; choice && !code && i < setting->choice_count; i++) {
        if (setting->choices[i].meaning == choice->meaning)
            code = setting->choices[i].code;
    }
    return code;
}

int setting_meaning(const Setting *setting, int value) {
    const Choice *choice = setting_choice(setting, value);
    return choice ? choice->meaning : value;
}

void setting_describe(Text *text, const Setting *setting, int value) {
    const Choice *choice = setting_choice(setting, value);
    if (choice)
        text_add(text, "%s", choice->name);
    else
        text_add(text, "%d", value);
}

/* Beside its name and label, "6500" finds 6500K, "2" finds 2.0, "hdmi" hdmi1, and "true" on. */
static bool names_choice(const Choice *choice, const char *text) {
    char numbered[48];
    TEXT_FORMAT(numbered, "%s1", text);
    bool given_on;
    bool own_on;
    int64_t given_number;
    int64_t own_number;
    const char *given_unit = text_read_milli(text, &given_number);
    const char *own_unit = text_read_milli(choice->name, &own_number);
    if (given_unit && own_unit)
        return !*given_unit && *own_unit != ':' && given_number == own_number;
    return name_equal(choice->label, text) || name_equal(choice->name, numbered) ||
           (name_parse_switch(text, &given_on) && name_parse_switch(choice->name, &own_on) &&
            given_on == own_on);
}

static const Choice *find_choice(const Setting *setting, const char *text) {
    for (int i = 0; i < setting->choice_count; i++) {
        if (name_equal(setting->choices[i].name, text))
            return &setting->choices[i];
    }
    for (int i = 0; setting->is_list && i < setting->choice_count; i++) {
        if (names_choice(&setting->choices[i], text))
            return &setting->choices[i];
    }
    return NULL;
}

static bool fail_on_number(const Setting *setting, const char *given, Error *error) {
    Text text = TEXT_IN(error->message);
    text_add(&text, "%s cannot be '%.40s'; it takes", setting->name, given);
    for (int i = 0; i < setting->span_count; i++) {
        Span span = setting->spans[i];
        text_add(&text, "%s %d", i ? "," : "", span.min);
        if (span.max > span.min)
            text_add(&text, " to %d", span.max);
        if (span.step > 1)
            text_add(&text, " in steps of %d", span.step);
    }
    return false;
}

bool setting_parse(const Setting *setting, const char *text, int *value, Error *error) {
    const Choice *choice = find_choice(setting, text);
    if (choice) {
        *value = choice->value;
        return true;
    }
    if (setting->is_list) {
        NameHint hint = {.given = text};
        for (int i = 0; i < setting->choice_count; i++)
            name_hint_add(&hint, setting->choices[i].name);
        hint.nearest = NULL; /* 6400K is no misspelling, and the list is short. */
        return name_hint_fail(&hint, setting->name, error);
    }
    int64_t milli;
    const char *unit = text_read_milli(text, &milli);
    while (unit && *unit == ' ')
        unit++;
    if (!unit || (*unit && !name_equal(unit, setting->unit)) || milli % 1000 != 0 ||
        llabs(milli) > INT64_C(1000000000) ||
        setting_snap(setting, (int)(milli / 1000)) * INT64_C(1000) != milli)
        return fail_on_number(setting, text, error);
    *value = (int)(milli / 1000);
    return true;
}
