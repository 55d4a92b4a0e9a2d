#include "io/panel/sheet/sheet.h"

bool sheet_read(Document *document) {
    (void)document;
    return false;
}
