#include <iconv.h>
#include <string.h>

#include "io/base/encoding.h"
#include "test/support/suite.h"

static size_t by_iconv(const char *to, const char *from, const char *text, size_t size,
                       char out[256]) {
    iconv_t converter = iconv_open(to, from);
    char *at = memset(out, 0, 256);
    size_t room = 255;
    bool converted = iconv(converter, (char **)&text, &size, &at, &room) != (size_t)-1;
    iconv_close(converter);
    return converted ? (size_t)(at - out) : 0;
}

static const char *const unicode_forms[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE"};

TEST_EACH(what_iconv_writes_reads_back, 2 * COUNT_OF(unicode_forms)) {
    const char *marked = "\xEF\xBB\xBF{é\r\n面板 \xF0\x9F\x96\xA5\r\xEF\xBF\xBD\n";
    const char *saved = _i % 2 ? marked : marked + 3;
    char file[256];
    size_t size = by_iconv(unicode_forms[_i / 2], "UTF-8", saved, strlen(saved), file);
    Bytes text = {0};
    ASSERT_OK(encoding_to_utf8((uint8_t *)file, size, &text, &error));
    ck_assert_str_eq((char *)text.data, "{é\n面板 \xF0\x9F\x96\xA5\n\xEF\xBF\xBD\n");
    bytes_free(&text);
}

TEST(every_byte_of_windows_1252_reads_as_iconv_has_it) {
    for (int byte = 0x80; byte <= 0xFF; byte++) {
        char file[] = {'a', (char)byte, 'z'}, expected[256];
        Bytes text = {0};
        Error error;
        bool known = by_iconv("UTF-8", "CP1252", file, sizeof file, expected) > 0;
        ck_assert_int_eq(encoding_to_utf8((uint8_t *)file, sizeof file, &text, &error), known);
        ck_assert_str_eq((char *)text.data, known ? expected : "");
        bytes_free(&text);
    }
}

static const struct {
    const char *bytes;
    size_t size;
} not_text[] = {
    {"ab\0c", 4}, {"a\0b", 3}, {"a\0\0\xD8x\0", 6}, {"\0a\xDC\0", 4}, {"a\0\0\0\0\0\x11\0", 8}};

TEST_EACH(broken_text_is_refused, COUNT_OF(not_text)) {
    Bytes text = {0};
    ASSERT_FAILS(
        encoding_to_utf8((const uint8_t *)not_text[_i].bytes, not_text[_i].size, &text, &error),
        "not a text file");
    bytes_free(&text);
}
