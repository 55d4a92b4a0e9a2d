#include "test/support/rigs.h"
#include "test/support/suite.h"

#define RIG "{'board': 'hsp-1920', 'panel': 'generic-640x480'}"
#define SET_75 "'81 34 42'"
#define ASK "'81 3F'"

static void with_a_rig(void (*test)(Stepper *stepper)) {
    Rig *rig = rig_of(RIG);
    Stepper stepper;
    stepper_init(&stepper, rig);
    step_of(&stepper, "{'send': '81 32 30', 'reply': '81 32 30 32 30'}");
    test(&stepper);
    stepper_free(&stepper);
    rig_free(rig);
}

static void mute(Stepper *stepper) {
    step_of(stepper, "{'fault': 'mute'}");
    step_of(stepper, "{'send': " SET_75 ", 'reply': ''}");
    step_of(stepper, "{'fault': 'none'}");
    step_of(stepper, "{'send': " ASK ", 'reply': '81 3F 34 42'}");
}

TEST(a_mute_board_still_obeys) {
    with_a_rig(mute);
}

static void unplugged(Stepper *stepper) {
    step_of(stepper, "{'fault': {'unplugged': true}}");
    step_of(stepper, "{'send': " SET_75 ", 'reply': ''}");
    step_of(stepper, "{'fault': {'unplugged': false}}");
    step_of(stepper, "{'send': " ASK ", 'reply': '81 3F 32 30'}");
}

TEST(an_unplugged_cable_carries_nothing) {
    with_a_rig(unplugged);
}

static void late(Stepper *stepper) {
    /* At 9600 baud the reply begins to arrive after 3.1 ms, and is over after 6.3. */
    step_of(stepper, "{'fault': {'delay': '500ms'}}");
    step_of(stepper, "{'write': " ASK "}");
    step_of(stepper, "{'wait': '503ms'}");
    step_of(stepper, "{'read': ''}");
    step_of(stepper, "{'fault': 'none'}");
    step_of(stepper, "{'wait': '3.3ms'}");
    step_of(stepper, "{'read': '81 3F 32 30'}");
}

TEST(a_late_reply_comes_whole_after_its_delay) {
    with_a_rig(late);
}

static Bytes replies_through(const char *fault, size_t piece) {
    enum { QUERIES = 150 };
    Rig *rig = rig_of(RIG);
    Stepper stepper;
    stepper_init(&stepper, rig);
    step_of(&stepper, "{'fault': {%s}}", fault);
    for (size_t i = 0; i < (size_t)2 * QUERIES; i += piece)
        rig_serial_write(rig, 0, (const uint8_t *)"\x81?" + i % 2, piece);
    rig_settle(rig);
    Bytes replies = {0};
    bytes_add(&replies, stepper.unread[0].data, stepper.unread[0].length);
    stepper_free(&stepper);
    rig_free(rig);
    return replies;
}

TEST(chance_follows_the_seed_however_the_bytes_are_split) {
    Bytes whole = replies_through("'lose_percent': 10, 'corrupt_percent': 5, 'seed': 7", 2);
    Bytes split = replies_through("'lose_percent': 10, 'corrupt_percent': 5, 'seed': 7", 1);
    Bytes other = replies_through("'lose_percent': 10, 'corrupt_percent': 5, 'seed': 8", 2);
    ck_assert(bytes_equal(&whole, &split));
    ck_assert(!bytes_equal(&whole, &other));
    bytes_free(&whole);
    bytes_free(&split);
    bytes_free(&other);
}

TEST(losses_come_at_their_rate_and_corruption_flips_one_bit) {
    Bytes sound = replies_through("", 2);
    Bytes lossy = replies_through("'lose_percent': 25, 'direction': 'to_host'", 2);
    Bytes noisy = replies_through("'corrupt_percent': 100, 'direction': 'to_host'", 2);
    ck_assert_uint_eq(sound.length, 600);
    /* Four standard deviations of the binomial. */
    ck_assert(lossy.length >= 450 - 43 && lossy.length <= 450 + 43);
    ck_assert_uint_eq(noisy.length, sound.length);
    for (size_t i = 0; i < sound.length; i++)
        ck_assert_int_eq(__builtin_popcount(sound.data[i] ^ noisy.data[i]), 1);
    bytes_free(&sound);
    bytes_free(&lossy);
    bytes_free(&noisy);
}
