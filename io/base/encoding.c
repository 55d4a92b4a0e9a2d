#include "io/base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

/* Without a mark, the zero bytes around the first character, which is ASCII, give the form away. */
static const char *wide_encoding(const uint8_t *data, size_t size) {
    if (size < 2)
        return NULL;
    if (size >= 4 && !data[0] && !data[1])
        return "UTF-32BE";
    bool little = (data[0] == 0xFF && data[1] == 0xFE) || (data[0] && !data[1]);
    if (little)
        return size >= 4 && !data[2] && !data[3] ? "UTF-32LE" : "UTF-16LE";
    return (data[0] == 0xFE && data[1] == 0xFF) || !data[0] ? "UTF-16BE" : NULL;
}

static bool convert(const char *encoding, const uint8_t *data, size_t size, Bytes *text) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *in = (char *)data;
    bool ok = true;
    while (ok && size > 0) {
        char chunk[4096];
        char *out = chunk;
        size_t room = sizeof chunk;
        ok = iconv(converter, &in, &size, &out, &room) != (size_t)-1 || errno == E2BIG;
        bytes_add(text, chunk, sizeof chunk - room);
    }
    iconv_close(converter);
    if (!ok)
        text->length = 0;
    return ok;
}

/* ASCII with Unix line ends, as most files are. */
static bool is_plain(const uint8_t *data, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (data[i] == 0 || data[i] == '\r' || data[i] >= 0x80)
            return false;
    }
    return true;
}

static bool add_converted(const uint8_t *data, size_t size, Bytes *text) {
    Bytes utf8 = {0};
    const char *wide = wide_encoding(data, size);
    bool ok = wide ? convert(wide, data, size, &utf8)
                   : convert("UTF-8", data, size, &utf8) || convert("CP1252", data, size, &utf8);
    ok = ok && (utf8.length == 0 || !memchr(utf8.data, 0, utf8.length));

    size_t at = 0;
    while (utf8.length >= at + 3 && memcmp(utf8.data + at, "\xEF\xBB\xBF", 3) == 0)
        at += 3;
    for (; ok && at < utf8.length; at++) {
        bool return_before_feed =
            utf8.data[at] == '\r' && at + 1 < utf8.length && utf8.data[at + 1] == '\n';
        if (!return_before_feed)
            bytes_add_byte(text, utf8.data[at] == '\r' ? '\n' : utf8.data[at]);
    }
    bytes_free(&utf8);
    return ok;
}

bool encoding_to_utf8(const uint8_t *data, size_t size, Bytes *text, Error *error) {
    bool plain = is_plain(data, size);
    if (plain)
        bytes_add(text, data, size);
    bool ok = plain || add_converted(data, size, text);
    bytes_add_byte(text, 0);
    text->length--;
    return ok || error_set(error, "this is not a text file in UTF-8, UTF-16 or Windows-1252");
}
