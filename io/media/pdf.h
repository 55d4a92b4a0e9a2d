/* A PDF's text, through pdftotext. That is a child process with a time limit, so a bad file can
 * neither take the emulator down nor hold it up. There is no shell, and the child never sees a
 * name.
 */
#pragma once

#include "core/base/bytes.h"
#include "core/base/clock.h"

enum { PDF_PATIENCE_SECONDS = 20 };

/* Appends UTF-8 in the pages' layout, with a form feed after each page. */
bool pdf_to_text(const uint8_t *pdf, size_t size, size_t limit, Duration patience, Bytes *text,
                 Error *error);
