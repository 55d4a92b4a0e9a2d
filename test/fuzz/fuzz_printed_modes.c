#include "io/panel/formats/printed_modes.h"
#include "test/fuzz/panel_use.h"

static bool reader(Document *document, const uint8_t *data, size_t size, Error *error) {
    (void)data, (void)size;
    PrintedModeReader *found = printed_mode_reader(document->text);
    return found && found(document, error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return read_and_use(reader, data, size);
}
