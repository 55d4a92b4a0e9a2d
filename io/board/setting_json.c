#include "io/board/setting_json.h"

#include "io/json/read.h"

cJSON *setting_to_json(const Setting *setting, int value) {
    const Choice *choice = setting_choice(setting, value);
    return choice ? json_new_text(choice->name) : json_new_number(value);
}

cJSON *assignments_to_json(const BoardSpec *spec, const Assignment *assignments, int count) {
    cJSON *object = json_new_object();
    for (int i = 0; i < count; i++) {
        const Setting *setting = &spec->settings[assignments[i].setting];
        json_add(object, setting->name, setting_to_json(setting, assignments[i].value));
    }
    return object;
}

int setting_from_json(Json *json, const cJSON *node, const Setting *setting) {
    Error error;
    int value = setting_min(setting);
    if (!setting_parse(setting, json_text(json, node, ""), &value, &error))
        json_fail(json, node, "%s", error.message);
    return value;
}
