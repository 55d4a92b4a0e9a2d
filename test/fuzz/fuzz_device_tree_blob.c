#include "io/panel/device_tree/panel.h"
#include "test/fuzz/panel_use.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return read_and_use(device_tree_read_blob, data, size);
}
