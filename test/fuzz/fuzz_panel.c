/* Panel JSON, and the choice of a reader by a file's contents. */
#include "test/fuzz/panel_use.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* With "extends" it would open files of its own choosing. */
    for (size_t i = 0; i + 5 <= size; i++) {
        if (strncasecmp((const char *)data + i, "xtend", 5) == 0)
            return 0;
    }
    PanelSpec panel;
    Error error;
    if (panel_parse(NULL, "panel", data, size, &panel, &error))
        use_panel(&panel);
    PanelReading reading = {0};
    if (panel_import(&reading, NULL, "panel", data, size, &error))
        use_reading(&reading);
    panel_reading_free(&reading);
    return 0;
}
