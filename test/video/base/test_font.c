#include "test/support/suite.h"
#include "video/base/font.h"

/* ASCII, Latin-1, arrows, and boxes and shapes. The glyphs that only a language needs are in the
 * golden images of its menu. */
static const uint32_t ranges[][2] = {
    {0x20, 0x7E}, {0xA0, 0xFF}, {0x2190, 0x2193}, {0x2500, 0x25FF}};

/* Users' golden images hold these glyphs, so another Unifont must not change them unnoticed. The
 * figure is zlib's Adler-32 of their rows in version 15.0.01 of unifont.hex. */
TEST(the_glyphs_are_those_of_the_release) {
    enum { MODULUS = 65521 };
    uint32_t low = 1, high = 0;
    for (int i = 0; i < COUNT_OF(ranges); i++) {
        for (uint32_t character = ranges[i][0]; character <= ranges[i][1]; character++) {
            const Glyph *glyph = font_glyph(character);
            int bytes = glyph->width / 8;
            for (int at = 0; at < GLYPH_HEIGHT * bytes; at++) {
                low = (low + (glyph->rows[at / bytes] >> (at % bytes ? 0 : 8) & 0xFF)) % MODULUS;
                high = (high + low) % MODULUS;
            }
        }
    }
    ck_assert_uint_eq(high << 16 | low, 0x62A8454E);
}
