#include "io/board/setting_json.h"

#include "io/json/read.h"

cJSON *setting_to_json(const Setting *setting, int value) {
    const Choice *choice = setting_choice(setting, value);
    return choice ? cJSON_CreateString(choice->name) : cJSON_CreateNumber(value);
}

int setting_from_json(Json *json, const cJSON *node, const Setting *setting) {
    Error error;
    int value = setting_min(setting);
    if (!setting_parse(setting, json_text(json, node, ""), &value, &error))
        json_fail(json, node, "%s", error.message);
    return value;
}
