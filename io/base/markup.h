/* Writes XML and HTML in which a user's text stays text. */
#pragma once

#include "core/base/bytes.h"

/* Markup of our own. The format makes at most a few hundred bytes, and takes no user's text. */
void markup_add(Bytes *page, const char *format, ...) PRINTF_LIKE(2);
/* Fit for content or a quoted attribute. What XML cannot hold is spelt out, as \x1B. */
void markup_text(Bytes *page, const char *text);
void markup_lines(Bytes *page, const Bytes *lines);
void markup_base64(Bytes *page, const Bytes *data);
