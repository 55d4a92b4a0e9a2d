#include <string.h>

#include "emu/live/endpoints/wrong_baud.h"
#include "test/support/suite.h"

/* Worked on paper from each frame's waveform. */
static const struct {
    const char *sent;
    int sent_baud, read_baud;
    const char *received;
    size_t length;
} cases[] = {
    {"\x81"
     "4B",
     2400, 2400,
     "\x81"
     "4B",
     3},
    {"\x81"
     "4B",
     2450, 2400,
     "\x81"
     "4B",
     3},
    /* The start bit alone is low. A receiver four times as fast finds it in data bits 0 to 2. */
    {"\xFF", 2400, 9600, "\xF8", 1},
    /* Nine low bits outlast the faster receiver's frame, and have only one falling edge. */
    {"\x00", 2400, 9600, "\x00", 1},
    /* A quarter of a bit is no start bit. */
    {"\xFF", 9600, 2400, "", 0},
    /* Nine low bits cover the slower receiver's start bit and data bit 0. */
    {"\x00", 9600, 2400, "\xFE", 1},
};

TEST_EACH(a_uart_reads_what_the_waveform_gives, COUNT_OF(cases)) {
    Bytes received = {0};
    size_t length = *cases[_i].sent ? strlen(cases[_i].sent) : 1;
    wrong_baud_receive((const uint8_t *)cases[_i].sent, length, cases[_i].sent_baud,
                       cases[_i].read_baud, &received);
    ck_assert_uint_eq(received.length, cases[_i].length);
    ck_assert(!received.length || memcmp(received.data, cases[_i].received, received.length) == 0);
    bytes_free(&received);
}
