#include "emu/sheet/html.h"

#include <ctype.h>
#include <string.h>

#include "emu/sheet/small_png.h"
#include "io/base/markup.h"

void html_add(Bytes *html, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    for (const char *mark; (mark = strchr(format, '%')); format = mark + 2) {
        bytes_add(html, format, (size_t)(mark - format));
        if (mark[1] == 's')
            markup_text(html, va_arg(arguments, const char *));
        else if (mark[1] == 'd')
            markup_add(html, "%d", va_arg(arguments, int));
        else
            bytes_add_byte(html, '%');
    }
    bytes_add(html, format, strlen(format));
    va_end(arguments);
}

void html_add_css_text(Bytes *html, const char *text) {
    while (*text) {
        uint32_t character = utf8_next(&text);
        if (character < 0x80 && isalnum((int)character))
            bytes_add_byte(html, (uint8_t)character);
        else
            markup_add(html, "\\%06X", (unsigned)character);
    }
}

void html_add_address_of(Bytes *html, const Frame *picture) {
    Bytes png = {0};
    small_png_encode(&png, picture);
    html_add(html, "data:image/png;base64,");
    markup_base64(html, &png);
    bytes_free(&png);
}

void html_add_picture(Bytes *html, const Frame *picture, const char *description) {
    html_add(html, "<img alt=\"%s\" src=\"", description);
    html_add_address_of(html, picture);
    html_add(html, "\">");
}
