#include "emu/live/web/module.h"

#include <arpa/inet.h>
#include <string.h>

#include "io/json/read.h"

typedef enum { SWITCH, NUMBER, ADDRESS, NAME } Kind;

enum { LONGEST_NAME = 63, POWER_TOLERANCE_PERCENT = 10 };

static const struct {
    const char *key;
    Kind kind;
    const char *first; /* As JSON. */
    int min, max;
} fields[] = {
    {"host_name", NAME, .first = "\"dvemu\""},
    {"dhcp", SWITCH, .first = "true"},
    {"ip_address", ADDRESS, .first = "\"0.0.0.0\""},
    {"subnet_mask", ADDRESS, .first = "\"255.255.255.0\""},
    {"gateway", ADDRESS, .first = "\"0.0.0.0\""},
    {"dns", ADDRESS, .first = "\"0.0.0.0\""},
    {"fan1", SWITCH, .first = "false"},
    {"fan1_limit", NUMBER, "1000", 0, 20000},
    {"fan2", SWITCH, .first = "false"},
    {"fan2_limit", NUMBER, "1000", 0, 20000},
    {"light", SWITCH, .first = "false"},
    {"light_limit", NUMBER, "100", 0, 5000},
    {"power1", SWITCH, .first = "false"},
    {"power1_limit", NUMBER, "12", 0, 60},
    {"power2", SWITCH, .first = "false"},
    {"power2_limit", NUMBER, "12", 0, 60},
    {"internal", SWITCH, .first = "true"},
    {"internal_limit", NUMBER, "60", -55, 125},
    {"external", SWITCH, .first = "false"},
    {"external_limit", NUMBER, "60", -55, 125},
};

typedef enum { AT_LEAST, AT_MOST, NEAR } Rule;

static const struct {
    const char *key, *unit;
    Sensor sensor;
    Rule rule;
} monitors[] = {
    {"fan1", "rpm", SENSOR_FAN1_RPM, AT_LEAST},  {"fan2", "rpm", SENSOR_FAN2_RPM, AT_LEAST},
    {"internal", "°C", SENSOR_BOARD_C, AT_MOST}, {"external", "°C", SENSOR_EXTERNAL_C, AT_MOST},
    {"power1", "V", SENSOR_POWER1_V, NEAR},      {"power2", "V", SENSOR_POWER2_V, NEAR},
    {"light", "mV", SENSOR_LIGHT_MV, AT_LEAST},
};

cJSON *web_module_new(void) {
    cJSON *module = json_new_object();
    for (int i = 0; i < COUNT_OF(fields); i++)
        json_add(module, fields[i].key, cJSON_Parse(fields[i].first));
    return module;
}

static cJSON *read_field(Json *json, const cJSON *node, int field) {
    if (fields[field].kind == SWITCH)
        return json_new_bool(json_bool(json, node, false));
    if (fields[field].kind == NUMBER)
        return json_new_number((double)json_milli(json, node, "", fields[field].min * 1000,
                                                  fields[field].max * 1000, 0) /
                               1000);
    const char *text = json_text(json, node, "");
    struct in_addr parsed;
    if (fields[field].kind == ADDRESS && inet_pton(AF_INET, text, &parsed) != 1)
        json_fail(json, node, "write an address such as 192.168.1.20");
    if (fields[field].kind == NAME && (!*text || strlen(text) > LONGEST_NAME))
        json_fail(json, node, "a name has 1 to %d bytes", LONGEST_NAME);
    return json_new_text(text);
}

bool web_module_change(cJSON *module, Json *changes, Error *error) {
    const char *keys[COUNT_OF(fields) + 1] = {NULL};
    cJSON *values[COUNT_OF(fields)] = {NULL};
    for (int i = 0; i < COUNT_OF(fields); i++)
        keys[i] = fields[i].key;
    const cJSON *object = json_object(changes, changes->root, keys);
    for (int i = 0; i < COUNT_OF(fields); i++) {
        const cJSON *node = json_get(object, keys[i]);
        values[i] = node ? read_field(changes, node, i) : NULL;
    }
    bool ok = json_ok(changes, error);
    for (int i = 0; i < COUNT_OF(fields); i++) {
        if (ok && values[i])
            cJSON_ReplaceItemInObject(module, keys[i], values[i]);
        else
            json_delete(values[i]);
    }
    return ok;
}

static bool breaks_rule(Rule rule, double value, double limit) {
    if (rule == NEAR)
        return value * 100 < limit * (100 - POWER_TOLERANCE_PERCENT) ||
               value * 100 > limit * (100 + POWER_TOLERANCE_PERCENT);
    return rule == AT_LEAST ? value < limit : value > limit;
}

cJSON *web_module_monitors(const cJSON *module, const Sensors *sensors) {
    cJSON *all = json_new_object();
    for (int i = 0; i < COUNT_OF(monitors); i++) {
        char limit_key[32];
        TEXT_FORMAT(limit_key, "%s_limit", monitors[i].key);
        double value = sensors->of[monitors[i].sensor] / 1000.0;
        bool alarm = breaks_rule(monitors[i].rule, value, json_get(module, limit_key)->valuedouble);
        bool on = cJSON_IsTrue(json_get(module, monitors[i].key));
        cJSON *monitor = json_add_object(all, monitors[i].key);
        json_add_number(monitor, "value", value);
        json_add_text(monitor, "unit", monitors[i].unit);
        json_add_text(monitor, "status", !on ? "off" : alarm ? "alarm" : "ok");
    }
    return all;
}
