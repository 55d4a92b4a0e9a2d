#include "io/panel/formats/registry.h"
#include "test/fuzz/panel_use.h"

static bool reader(Document *document, const uint8_t *data, size_t size, Error *error) {
    (void)data, (void)size;
    FoundEdid found = edid_in_registry(document->text);
    bool ok = found.count && edid_read(document, found.bytes.data, found.bytes.length,
                                       document_place(document, found.start), error);
    bytes_free(&found.bytes);
    return ok;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return read_and_use(reader, data, size);
}
