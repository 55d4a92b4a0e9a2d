#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/base/text.h"
#include "io/base/mode_lookup.h"
#include "test/support/suite.h"

typedef struct {
    Timing timing;
    double hz;
    bool reduced;
} Reference;

static int number_after(const char *text, const char *word) {
    const char *found = strstr(text, word);
    return found ? (int)strtol(found + strlen(word), NULL, 10) : 0;
}

static Reference ask_edid_decode(const char *arguments) {
    char command[128];
    char out[1024] = "";
    TEXT_FORMAT(command, "edid-decode %s", arguments);
    FILE *pipe = popen(command, "r");
    ck_assert(pipe && fread(out, 1, sizeof out - 1, pipe) > 0);
    ck_assert_int_eq(pclose(pipe), 0);

    Reference reference = {.reduced = strstr(out, "(RB") != NULL};
    Timing *timing = &reference.timing;
    char *at;
    timing->width = (int)strtol(strchr(out, ':') + 1, &at, 10);
    timing->height = (int)strtol(at + 1, &at, 10);
    timing->interlaced = *at == 'i';
    reference.hz = strtod(at + 1, NULL);
    timing->clock_hz = (int)(strtod(strstr(out, "kHz") + 3, NULL) * 1000 + 0.5) * 1000;
    timing->hfront = number_after(out, "Hfront") + number_after(out, "Hborder");
    timing->hsync = number_after(out, "Hsync");
    timing->hback = number_after(out, "Hback") + number_after(out, "Hborder");
    timing->vfront = number_after(out, "Vfront") + number_after(out, "Vborder");
    timing->vsync = number_after(out, "Vsync");
    timing->vback = number_after(out, "Vback") + number_after(out, "Vborder");
    timing->hsync_positive = strstr(out, "Hpol P") != NULL;
    timing->vsync_positive = strstr(out, "Vpol P") != NULL;
    return reference;
}

static Mode look_up(const char *name, int max_clock_hz) {
    Mode mode;
    ASSERT_OK(mode_lookup(name, max_clock_hz, &mode, &error));
    return mode;
}

static Mode assert_same(const char *name, const Timing *expected) {
    Mode mode = look_up(name, INT_MAX);
    const Timing *got = &mode.timing;
    ck_assert_msg(timing_equal(got, expected), "%s: %d %d %d, %d %d %d, %d Hz", name, got->hfront,
                  got->hsync, got->hback, got->vfront, got->vsync, got->vback, got->clock_hz);
    return mode;
}

TEST(every_dmt_mode_matches_edid_decode) {
    for (int id = 1; id <= 0x57; id++) {
        char text[64];
        TEXT_FORMAT(text, "--dmt %d", id);
        Reference dmt = ask_edid_decode(text);
        int hz = id == 5 ? 72 : (int)(dmt.hz + 0.5);
        TEXT_FORMAT(text, "%dx%d%c%d%s", dmt.timing.width, dmt.timing.height,
                    dmt.timing.interlaced ? 'i' : 'p', hz, dmt.reduced ? "rb" : "");
        ck_assert_int_eq(assert_same(text, &dmt.timing).dmt_id, id);
    }
}

static const struct {
    const char *name;
    int vic;
} cta_modes[] = {
    {"640x480p59.94", 1}, {"480p59.94", 2},      {"720p60", 4},         {"1080i60", 5},
    {"1080i30", 5},       {"ntsc", 6},           {"pal-m", 6},          {"pal-60", 6},
    {"1080p60", 16},      {"576p50", 17},        {"720p50", 19},        {"1080i25", 20},
    {"PAL", 21},          {"secam", 21},         {"576i25", 21},        {"1080p50", 31},
    {"1080p24", 32},      {"1080p25", 33},       {"1080p30", 34},       {"720p24", 60},
    {"720p25", 61},       {"720p30", 62},        {"1080p120", 63},      {"2160p24", 93},
    {"2160p25", 94},      {"2160p30", 95},       {"2160p50", 96},       {"3840x2160", 97},
    {"4096x2160p24", 98}, {"4096x2160p30", 100}, {"4096x2160@60", 102},
};

TEST_EACH(cta_modes_match_edid_decode, COUNT_OF(cta_modes)) {
    char arguments[32];
    TEXT_FORMAT(arguments, "--vic %d", cta_modes[_i].vic);
    Timing cta = ask_edid_decode(arguments).timing;
    if (cta.width == 1440) { /* HDMI sends each of these pixels twice. */
        cta.width /= 2;
        cta.hfront /= 2;
        cta.hsync /= 2;
        cta.hback /= 2;
        cta.clock_hz /= 2;
    }
    ck_assert_int_eq(assert_same(cta_modes[_i].name, &cta).vic, cta_modes[_i].vic);
}

static const int cvt_modes[][4] = {
    {1920, 1080, 60, 1}, {1024, 600, 60, 0},  {800, 480, 60, 0},   {1920, 720, 60, 0},
    {2560, 1440, 60, 1}, {2560, 1440, 60, 0}, {3840, 2160, 60, 1}, {1600, 900, 75, 0},
    {720, 480, 70, 0},   {1280, 480, 60, 0},  {1920, 1920, 60, 1}, {1152, 864, 60, 0},
    {1280, 964, 60, 0},  {1360, 768, 75, 0},
};

TEST_EACH(other_sizes_match_edid_decodes_cvt, COUNT_OF(cvt_modes)) {
    const int *mode = cvt_modes[_i];
    char text[64];
    TEXT_FORMAT(text, "--cvt w=%d,h=%d,fps=%d,rb=%d", mode[0], mode[1], mode[2], mode[3]);
    Timing cvt = ask_edid_decode(text).timing;
    TEXT_FORMAT(text, "%dx%dp%d%s", mode[0], mode[1], mode[2], mode[3] ? "rb" : "");
    assert_same(text, &cvt);
}

static const struct {
    const char *given, *name;
    int millihz;
} rates[] = {
    {"1080p23.98", "1920x1080p23.976", 23976}, {"720p29.97", "1280x720p29.97", 29970},
    {"1080i29.97", "1920x1080i59.94", 59940},  {"480p60", "720x480p60", 60000},
    {"480i30", "720x480i60", 60000},           {"NTSC-M", "ntsc", 59940},
    {"1280x1024 60Hz", "1280x1024p60", 60020}, {"720x400p70", "720x400p70", 70087},
};

TEST_EACH(a_name_gives_its_rate, COUNT_OF(rates)) {
    Mode mode = look_up(rates[_i].given, INT_MAX);
    ck_assert_str_eq(mode.name, rates[_i].name);
    ck_assert_int_eq(timing_refresh_millihz(&mode.timing), rates[_i].millihz);
}

TEST(blanking_is_reduced_only_where_that_helps) {
    ck_assert_str_eq(look_up("1920x1200p60", 165000000).name, "1920x1200p60rb");
    ck_assert_str_eq(look_up("1920x1200p60", 200000000).name, "1920x1200p60");
    ck_assert_str_eq(look_up("1680x1050p75", 165000000).name, "1680x1050p75rb");
    ck_assert_str_eq(look_up("2160p60", 300000000).name, "3840x2160p60");
}

TEST(a_width_between_cells_is_kept) {
    Timing timing = look_up("1366x600p60", INT_MAX).timing;
    ck_assert_int_eq(timing.width, 1366);
    ck_assert_int_eq(timing_htotal(&timing) % 8, 0);
}

TEST(bad_names_are_explained) {
    Mode mode;
    ASSERT_FAILS(mode_lookup("ntcs", INT_MAX, &mode, &error), "did you mean 'ntsc'");
    ASSERT_FAILS(mode_lookup("none", INT_MAX, &mode, &error), "unknown mode");
    ASSERT_FAILS(mode_lookup("800x600i60", INT_MAX, &mode, &error), "interlaced");
    ASSERT_FAILS(mode_lookup("99999x8p60", INT_MAX, &mode, &error), "out of range");
    ASSERT_FAILS(mode_lookup("8192x8192p240", INT_MAX, &mode, &error), "no timing");
}
