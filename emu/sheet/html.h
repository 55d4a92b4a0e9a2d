/* HTML in which a user's text stays text. */
#pragma once

#include "core/base/bytes.h"
#include "video/base/frame.h"

/* The format is markup of our own, of any length. It takes %d, and %s, which is always escaped. */
void html_add(Bytes *html, const char *format, ...) PRINTF_LIKE(2);
/* The inside of a quoted string in a style sheet. */
void html_add_css_text(Bytes *html, const char *text);
/* A data: address of an 8-bit picture. */
void html_add_address_of(Bytes *html, const Frame *picture);
void html_add_picture(Bytes *html, const Frame *picture, const char *description);
