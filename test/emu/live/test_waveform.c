#include <string.h>

#include "emu/live/endpoints/waveform.h"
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

TEST_EACH(a_uart_at_another_rate_reads_what_the_waveform_gives, COUNT_OF(cases)) {
    size_t length = *cases[_i].sent ? strlen(cases[_i].sent) : 1;
    Reception got =
        waveform_receive((const uint8_t *)cases[_i].sent, length, framing_8n1(cases[_i].sent_baud),
                         framing_8n1(cases[_i].read_baud));
    ck_assert_uint_eq(got.all.length, cases[_i].length);
    ck_assert(!got.all.length || memcmp(got.all.data, cases[_i].received, got.all.length) == 0);
    reception_free(&got);
}

static Framing framing_of(const char *name) {
    static const char parities[] = "NOEMS";
    return (Framing){9600, name[0] - '0', (Parity)(strchr(parities, name[1]) - parities),
                     name[2] == '2' ? 4
                     : name[3]      ? 3
                                    : 2};
}

/* Worked on paper too. On the wire, least bit first, 81 is 10000001, 34 is 00101100 and 42 is
 * 01000010. */
static const struct {
    const char *sender, *reader, *sent, *all, *framed;
    int parity_errors;
} framings[] = {
    {"8N2", "8N1", "81 34 42", "81 34 42", "81 34 42", 0},
    {"8N1.5", "8N1", "81 34 42", "81 34 42", "81 34 42", 0},
    {"8N1", "8N2", "81 34 42", "81 34 42", "81 34 42", 0},
    /* The parity bit is taken for the stop bit. 34 alone has an odd count of ones. */
    {"8E1", "8N1", "81 34 42", "81 34 42", "34", 0},
    {"8O1", "8N1", "81 34 42", "81 34 42", "81 42", 0},
    {"8M1", "8N1", "81 34 42", "81 34 42", "81 34 42", 0},
    {"8S1", "8N1", "81 34 42", "81 34 42", "", 0},
    /* The parity bit is taken for bit 7. */
    {"7E1", "8N1", "81 34 42", "81 B4 42", "81 B4 42", 0},
    {"7O1", "8N1", "81 34 42", "01 34 C2", "01 34 C2", 0},
    /* The stop bit is taken for bit 7. */
    {"7N2", "8N1", "81 34 42", "81 B4 C2", "81 B4 C2", 0},
    /* Bit 7 is taken for parity. It is wrong for 34 only. */
    {"8N1", "7E1", "81 34 42", "01 34 42", "01 34 42", 1},
    /* The stop bit is taken for parity, and the next start bit for the stop bit. The next falling
     * edge is bit 3 of 34, after which come 1100, the stop bit and the resting line. */
    {"8N1", "8E1", "81 34", "81 F3", "F3", 2},
};

static void assert_bytes(const Bytes *actual, const char *notation) {
    Bytes expected = {0};
    ASSERT_OK(bytes_parse(&expected, notation, &error));
    ck_assert_msg(bytes_equal(actual, &expected), "not %s", notation);
    bytes_free(&expected);
}

TEST_EACH(a_uart_with_other_framing_reads_what_the_waveform_gives, COUNT_OF(framings)) {
    Bytes sent = {0};
    ASSERT_OK(bytes_parse(&sent, framings[_i].sent, &error));
    Reception got = waveform_receive(sent.data, sent.length, framing_of(framings[_i].sender),
                                     framing_of(framings[_i].reader));
    assert_bytes(&got.all, framings[_i].all);
    assert_bytes(&got.framed, framings[_i].framed);
    ck_assert_int_eq(got.parity_errors, framings[_i].parity_errors);
    reception_free(&got);
    bytes_free(&sent);
}
