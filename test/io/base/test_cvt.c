#include <libxcvt/libxcvt.h>
#include <stdlib.h>

#include "io/base/cvt.h"
#include "test/support/suite.h"

static const int rates_hz[] = {24, 30, 50, 60, 75, 85, 120};

/* libxcvt works in floats, so at a boundary it may fall a line or a clock step short. It also
 * rounds the sync's width, and the clock of reduced blanking, in ways of its own: edid-decode
 * judges those in test_mode_lookup.c. */
TEST_EACH(the_totals_match_libxcvts, 2 * COUNT_OF(rates_hz)) {
    int hz = rates_hz[_i / 2], cases = 0, inexact = 0;
    bool reduced = _i % 2;
    for (int width = 640; width <= 4096; width += 56) {
        for (int height = 400; height <= 2160; height += 12, cases++) {
            Timing ours;
            struct libxcvt_mode_info *theirs =
                libxcvt_gen_mode_info(width, height, (float)hz, reduced, false);
            ck_assert(cvt_timing(width, height, hz * 1000, reduced, &ours));
            int lines = timing_vtotal(&ours) - theirs->vtotal;
            int khz = reduced ? 0 : ours.clock_hz / 1000 - (int)theirs->dot_clock;
            ck_assert_int_eq(timing_htotal(&ours), theirs->htotal);
            ck_assert_int_eq(ours.hback, theirs->htotal - theirs->hsync_end);
            ck_assert_int_eq(ours.vfront, theirs->vsync_start - height);
            ck_assert_msg(abs(lines) <= 1 && abs(khz) <= 250, "%dx%d: %d lines, %d kHz", width,
                          height, lines, khz);
            inexact += lines || khz;
            free(theirs);
        }
    }
    ck_assert_int_lt(100 * inexact, cases);
}
