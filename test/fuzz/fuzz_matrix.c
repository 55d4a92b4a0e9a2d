#include "emu/runner/matrix.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Json json = {0};
    Error error;
    char label[64];
    Text text = TEXT_IN(label);
    if (json_parse(&json, "scenario.json", data, size, &error))
        matrix_apply(&json, (int)(size % (size_t)matrix_count(&json)), &text);
    json_free(&json);
    return 0;
}
