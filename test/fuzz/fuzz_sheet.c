/* Datasheets, shop pages and pin tables. */
#include "io/panel/sheet/sheet.h"
#include "test/fuzz/panel_use.h"

static bool reader(Document *document, const uint8_t *data, size_t size, Error *error) {
    (void)data, (void)size, (void)error;
    return sheet_read(document);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return read_and_use(reader, data, size);
}
