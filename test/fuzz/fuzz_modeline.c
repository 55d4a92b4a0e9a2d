#include "test/fuzz/panel_use.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = copy_as_text(data, size);
    PanelSpec panel;
    Error error;
    int line = 0;
    if (text_has_modeline(text) && panel_from_modeline(text, &panel, &line, &error))
        use_panel(&panel);
    free(text);
    return 0;
}
