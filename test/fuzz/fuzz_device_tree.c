#include "io/panel/device_tree/panel.h"
#include "test/fuzz/panel_use.h"

static bool reader(Document *document, const uint8_t *data, size_t size, Error *error) {
    (void)data, (void)size;
    return device_tree_read(document, error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return read_and_use(reader, data, size);
}
