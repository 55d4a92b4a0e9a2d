#include "io/board/reader.h"

#include "io/board/setting_json.h"

const char *reader_text(BoardReader *reader, const cJSON *node, const char *fallback) {
    const char *text = json_text(reader->json, node, fallback);
    return text ? arena_copy_text(&reader->spec->arena, text) : NULL;
}

static const cJSON *counted(BoardReader *reader, const cJSON *node, int least, int most) {
    int count = cJSON_GetArraySize(node);
    if (!node || (count >= least && count <= most))
        return node;
    json_fail(reader->json, node, "this must have %d to %d entries", least, most);
    return NULL;
}

const cJSON *reader_map(BoardReader *reader, const cJSON *node, int least, int most) {
    return counted(reader, json_map(reader->json, node), least, most);
}

const cJSON *reader_list(BoardReader *reader, const cJSON *node, int least, int most) {
    return counted(reader, json_array(reader->json, node), least, most);
}

bool reader_check(BoardReader *reader, const cJSON *node, bool succeeded, const Error *error) {
    return succeeded || json_fail(reader->json, node, "%s", error->message);
}

int reader_port(BoardReader *reader, const cJSON *node, const char *name) {
    Error error;
    int port = NONE;
    reader_check(reader, node, spec_find_port(reader->spec, name, &port, &error), &error);
    return port;
}

int reader_setting(BoardReader *reader, const cJSON *node, const char *name) {
    Error error;
    int setting = NONE;
    reader_check(reader, node, spec_find_setting(reader->spec, name, &setting, &error), &error);
    return setting;
}

int reader_value(BoardReader *reader, const cJSON *node, int setting) {
    return setting_from_json(reader->json, node, &reader->settings[setting]);
}

const cJSON *declared(const Declaration *declaration, const char *key) {
    const cJSON *own = json_get(declaration->own, key);
    return own ? own : json_get(declaration->shared, key);
}

static int read_fact_value(BoardReader *reader, const Clause *clause, const cJSON *node) {
    static const char *const video_classes[] = {"none", "ntsc", "other", NULL};
    static const char *const *const names[] = {
        [FACT_INPUT_KIND] = port_kind_names,
        [FACT_SYSTEM] = video_system_names,
        [FACT_ACCESSORY] = accessory_names,
        [FACT_VIDEO] = video_classes,
    };
    if (clause->kind == FACT_SETTING)
        return reader_value(reader, node, clause->index);
    if (clause->kind != FACT_JUMPER)
        return json_enum(reader->json, node, names[clause->kind], "name", 0);
    Error error;
    int state = 0;
    reader_check(reader, node,
                 jumper_parse(&reader->spec->jumpers[clause->index], 0,
                              json_text(reader->json, node, ""), &state, &error),
                 &error);
    return state;
}

static bool read_fact(BoardReader *reader, const cJSON *member, Clause *clause) {
    int kind = name_find(JSON_KEYS("input_kind", "system", "accessory", "video"), member->string);
    int jumper = spec_jumper_named(reader->spec, member->string);
    if (kind != NONE) {
        clause->kind = (FactKind)kind;
    } else if (jumper != NONE) {
        clause->index = jumper;
        clause->kind = FACT_JUMPER;
    } else {
        clause->kind = FACT_SETTING;
        clause->index = reader_setting(reader, member, member->string);
    }
    return clause->index != NONE;
}

Condition reader_condition(BoardReader *reader, const cJSON *node) {
    const cJSON *object = json_map(reader->json, node);
    Clause *clauses = READER_ARRAY(reader, Clause, cJSON_GetArraySize(object));
    int count = 0;
    MEMBERS_OF (member, object) {
        Clause *clause = &clauses[count];
        if (!read_fact(reader, member, clause))
            break;
        int *values = READER_ARRAY(reader, int, json_count(member));
        JSON_EACH (item, member)
            values[clause->value_count++] = read_fact_value(reader, clause, item);
        clause->values = values;
        count++;
    }
    return (Condition){clauses, count};
}
