#include "test/support/rigs.h"

#include <string.h>

#include "emu/rig_file/open.h"
#include "io/media/disk.h"
#include "test/support/suite.h"

static void parse(Json *json, const char *format, va_list arguments) {
    char source[8192];
    Text text = TEXT_IN(source);
    text_add_list(&text, format, arguments);
    for (char *quote; (quote = strchr(source, '\''));)
        *quote = '"';
    ASSERT_OK(json_parse(json, "test", source, text.length, &error));
}

Rig *rig_of(const char *format, ...) {
    Json json = {.loader = &disk_loader};
    va_list arguments;
    va_start(arguments, format);
    parse(&json, format, arguments);
    va_end(arguments);
    Rig *rig;
    ASSERT_OK((rig = rig_open(&json, &error)) != NULL);
    json_free(&json);
    rig_settle(rig);
    return rig;
}

void step_of(Stepper *stepper, const char *format, ...) {
    Json json = {.loader = &disk_loader};
    va_list arguments;
    va_start(arguments, format);
    parse(&json, format, arguments);
    va_end(arguments);
    ASSERT_OK(step_run(stepper, &json, json.root, NULL, &error));
    json_free(&json);
}
