#include "emu/remote/probe/differences.h"

#include "io/board/setting_json.h"

typedef struct {
    char text[1024];
} Words;

static Words notation(const Bytes *bytes) {
    Words words;
    Text text = TEXT_IN(words.text);
    bytes_describe(&text, bytes->data, bytes->length);
    return words;
}

static Words value_words(const Setting *setting, int value) {
    Words words;
    Text text = TEXT_IN(words.text);
    setting_describe(&text, setting, value);
    return words;
}

static Words range_words(int min, int max) {
    Words words;
    TEXT_FORMAT(words.text, "%d to %d", min, max);
    return words;
}

static const char *keeping_words(bool per_mode) {
    return per_mode ? "a value for each mode" : "one value for all modes";
}

static void add_difference(cJSON *list, const Command *command, const char *difference,
                           const char *sent, const char *board, const char *model) {
    cJSON *item = json_append(list, json_new_object());
    json_add_text(item, "command", command->name);
    json_add_text(item, "difference", difference);
    json_add_text(item, "sent", sent);
    json_add_text(item, "board", board);
    json_add_text(item, "model", model);
}

static void compare_trials(cJSON *list, const Command *command, const Facts *facts,
                           const Setting *setting) {
    int min = setting_min(setting);
    int max = setting_max(setting);
    bool per_mode = setting->scope == PER_MODE;
    if (facts->limits_tried && (facts->min.value != min || facts->max.value != max))
        add_difference(list, command, "another range", "",
                       range_words(facts->min.value, facts->max.value).text,
                       range_words(min, max).text);
    if (facts->factory_value.known && facts->factory_value.value != setting->factory_value)
        add_difference(list, command, "another default", "",
                       value_words(setting, facts->factory_value.value).text,
                       value_words(setting, setting->factory_value).text);
    if (facts->per_mode.known && facts->per_mode.value != per_mode)
        add_difference(list, command, "kept another way", "", keeping_words(!per_mode),
                       keeping_words(per_mode));
}

cJSON *survey_differences(const Survey *survey, Rig *model) {
    cJSON *list = json_new_list();
    for (int i = 0; i < survey->exchange_count; i++) {
        const Exchange *exchange = &survey->exchanges[i];
        Bytes model_reply = {0};
        const char *difference = exchange_compare(exchange, model, &model_reply);
        if (difference)
            add_difference(list, exchange->command, difference, notation(&exchange->query).text,
                           notation(&exchange->reply).text, notation(&model_reply).text);
        bytes_free(&model_reply);
    }
    const ControlsSpec *controls = &survey->model->config.spec->controls;
    for (int i = 0; i < controls->command_count; i++) {
        const Command *command = &controls->commands[i];
        if (command->setting != NONE)
            compare_trials(list, command, &survey->facts[i],
                           &model->config.spec->settings[command->setting]);
    }
    return list;
}

cJSON *survey_measurements(const Survey *survey) {
    const BoardSpec *spec = survey->model->config.spec;
    cJSON *all = json_new_object();
    for (int i = 0; i < spec->controls.command_count; i++) {
        const Command *command = &spec->controls.commands[i];
        const Facts *facts = &survey->facts[i];
        cJSON *item = json_new_object();
        if (*facts->text)
            json_add_text(item, "reply", facts->text);
        if (facts->min.known && facts->max.known) {
            cJSON *range = json_add_list(item, "range");
            json_append(range, json_new_number(facts->min.value));
            json_append(range, json_new_number(facts->max.value));
        }
        if (facts->factory_value.known)
            json_add(
                item, "default",
                setting_to_json(&spec->settings[command->setting], facts->factory_value.value));
        if (facts->per_mode.known)
            json_add_bool(item, "per_mode", facts->per_mode.value);
        if (item->child)
            json_add(all, command->name, item);
        else
            json_delete(item);
    }
    return all;
}
