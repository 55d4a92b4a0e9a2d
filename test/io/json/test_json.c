#include "io/json/read.h"
#include "test/support/suite.h"

static bool parse(Json *json, const char *text, Error *error) {
    return json_parse(json, "rigs/a.json", text, strlen(text), error);
}

TEST(a_message_names_file_line_and_path) {
    Json json = {0};
    ASSERT_OK(parse(&json, "{\n// note\n\"a\": [1, {},\n {\"b\": \"x\",},],\n}", &error));
    json_int(&json, json_get(cJSON_GetArrayItem(json_get(json.root, "A"), 2), "b"), 0, 9, 0);
    ASSERT_FAILS(json_ok(&json, &error), "rigs/a.json:4: a[2].b: this must be a whole number");
    json_free(&json);
}

static const struct {
    const char *text, *message;
} refusals[] = {
    {"", "it is empty"},
    {"{\"a\": 1,\n\"A\": 2}", ":2: A: this key is given twice, first on line 1"},
    {"{\"a\": 1\n\"b\": 2}", ":2: this is not valid JSON"},
    {"{\"a\": [1,", "ends early"},
    {"{'a': 1}", "straight double quotes"},
    {"{\"a\": \"C:\\pictures\"}", "backslash"},
    {"```json\n{}\n```", "Markdown fence"},
    {"[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "deeper than the limit"},
};

TEST_EACH(bad_json_is_refused_with_its_cause, COUNT_OF(refusals)) {
    Json json = {0};
    ASSERT_FAILS(parse(&json, refusals[_i].text, &error), refusals[_i].message);
    json_free(&json);
}

#define SAMPLE(text)                                                                               \
    { text, sizeof(text) - 1 }
static const struct {
    const char *data;
    size_t size;
} encodings[] = {
    SAMPLE("\"\xC3\xA9\""),
    SAMPLE("\xEF\xBB\xBF\"\xC3\xA9\"\r\n"),
    SAMPLE("\"\xE9\""),
    SAMPLE("\xFF\xFE\"\0\xE9\0\"\0"),
    SAMPLE("\xFE\xFF\0\"\0\xE9\0\""),
    SAMPLE("\"\0\xE9\0\"\0"),
};

TEST_EACH(every_encoding_reads_alike, COUNT_OF(encodings)) {
    Json json = {0};
    ASSERT_OK(json_parse(&json, "a", encodings[_i].data, encodings[_i].size, &error));
    ck_assert_str_eq(json_text(&json, json.root, ""), "\xC3\xA9");
    json_free(&json);
}

TEST(a_voltage_reads_alike_in_every_spelling) {
    Json json = {0};
    ASSERT_OK(parse(&json, "[3.3, \"3.3\", \"3.3V\", \" 3.3 v\", \"3V3\"]", &error));
    JSON_EACH (item, json.root)
        ck_assert_int_eq(json_milli(&json, item, "V", 0, 24000, 0), 3300);
    json_free(&json);
}

TEST(merged_values_keep_their_own_file) {
    Json base = {0};
    Json overlay = {0};
    const char *text = "{\"o\": {\"new\": \"b.png\", \"gone\": null}}";
    ASSERT_OK(parse(&base, "{\"o\": {\"old\": \"a.png\", \"gone\": 1}}", &error));
    ASSERT_OK(json_parse(&overlay, "other/b.json", text, strlen(text), &error));
    json_merge(&base, &overlay);
    const cJSON *object = json_get(base.root, "o");
    ck_assert_int_eq(cJSON_GetArraySize(object), 2);
    Path old_path = json_path(&base, json_get(object, "old"));
    Path new_path = json_path(&base, json_get(object, "new"));
    ck_assert_str_eq(old_path.text, "rigs/a.png");
    ck_assert_str_eq(new_path.text, "other/b.png");
    json_free(&base);
}
