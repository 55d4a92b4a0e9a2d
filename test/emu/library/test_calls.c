#include <stdlib.h>
#include <string.h>

#include "emu/dvemu.h"
#include "test/support/suite.h"

#define WORKS(call) ck_assert_msg((call) == DVEMU_OK, "%s", dvemu_error(rig))
#define REFUSED(call, words)                                                                       \
    ck_assert_msg((call) == DVEMU_FAILED && strstr(dvemu_error(rig), words), "%s", dvemu_error(rig))

#define XGA "\"panel\": \"generic-1024x768\""

static DvemuRig *opened(const char *json) {
    DvemuRig *rig = dvemu_new();
    WORKS(dvemu_open(rig, json));
    return rig;
}

static const char *state(DvemuRig *rig, const char *path) {
    const char *json;
    WORKS(dvemu_get(rig, path, &json));
    return json;
}

/* At 9600 baud a byte takes 1.042 ms, so three in and five out take 8.3. */
TEST(a_reply_comes_at_the_lines_pace) {
    DvemuRig *rig = opened("{}");
    char reply[16];
    size_t first, rest;
    int64_t start = dvemu_now(rig);
    WORKS(dvemu_write(rig, NULL,
                      "\x81"
                      "4B",
                      3));
    WORKS(dvemu_advance(rig, 3 * DVEMU_MILLISECOND));
    WORKS(dvemu_read(rig, NULL, reply, sizeof reply, &first));
    ck_assert_uint_eq(first, 0);
    ck_assert_int_eq(dvemu_now(rig) - start, 3000000);
    WORKS(dvemu_settle(rig));
    WORKS(dvemu_read(rig, NULL, reply, 2, &first));
    WORKS(dvemu_read(rig, NULL, reply + 2, sizeof reply - 2, &rest));
    ck_assert_uint_eq(first + rest, 5);
    ck_assert_mem_eq(reply,
                     "\x81"
                     "4B4B",
                     5);
    ck_assert_str_eq(state(rig, "settings.brightness"), "75");
    dvemu_free(rig);
}

TEST(a_failure_leaves_the_rig_as_it_was) {
    DvemuRig *rig = dvemu_new();
    REFUSED(dvemu_settle(rig), "dvemu_open()");
    WORKS(dvemu_open(rig, "{\"board\": \"dt-1920\"}"));
    REFUSED(dvemu_open(rig, "{\n\"board\": \"hsp-192\"}"), "rig:2: board: ");
    REFUSED(dvemu_open(rig, NULL), "empty");
    REFUSED(dvemu_open(rig, "{\"panel\": \"mine.json\"}"), "dvemu_lend_files()");
    REFUSED(dvemu_open(rig, "{\"inputs\": {\"hdmi\": \"a.png\"}}"), "dvemu_lend_pictures()");
    REFUSED(dvemu_step(rig, "{\"expect\": {\"power\": \"off\"}}", NULL), "power");
    REFUSED(dvemu_step(rig, "{\"golden\": \"a.png\"}", NULL), "render the tap");
    REFUSED(dvemu_get(rig, "setings", NULL), "settings");
    REFUSED(dvemu_write(rig, "cn99", "?", 1), "serial port");
    REFUSED(dvemu_advance(rig, -1), "forwards");
    REFUSED(dvemu_advance(rig, INT64_MAX), "a year");
    ck_assert_str_eq(state(rig, "board"), "\"dt-1920\"");
    ck_assert_str_eq(dvemu_error(rig), "");
    dvemu_free(rig);
}

TEST(a_rig_that_could_not_be_made_says_so) {
    ck_assert_int_eq(dvemu_open(NULL, "{}"), DVEMU_NO_MEMORY);
    ck_assert_ptr_nonnull(strstr(dvemu_error(NULL), "no memory"));
    dvemu_free(NULL);
}

static const void *the_one_file(void *text, const char *path, size_t *size) {
    *size = strlen(text);
    return strcmp(path, "lent.json") == 0 ? text : NULL;
}

TEST(saved_settings_carry_over_to_another_rig) {
    DvemuRig *first = opened("{}"), *rig = first;
    const char *saved;
    WORKS(dvemu_step(rig, "{\"send\": \"81 '21'\"}", NULL));
    WORKS(dvemu_saved_settings(rig, &saved));
    rig = dvemu_new();
    WORKS(dvemu_lend_files(rig, the_one_file, (void *)saved));
    WORKS(dvemu_open(rig, "{\"nvram\": \"lent.json\"}"));
    ck_assert_str_eq(state(rig, "settings.brightness"), "33");
    REFUSED(dvemu_open(rig, "{\"panel\": \"other.json\"}"), "other.json: the loader has no such");
    dvemu_free(first);
    dvemu_free(rig);
}

typedef struct {
    DvemuRig *rig;
    int replies;
    DvemuStatus nested;
} Heard;

static void hear(void *context, DvemuLogKind kind, int64_t time_ns, const uint8_t *bytes,
                 size_t length, const char *meaning) {
    Heard *heard = context;
    heard->replies += kind == DVEMU_LOG_REPLY && time_ns > 0 && length == 5 && bytes[0] == 0x81 &&
                      strstr(meaning, "75");
    heard->nested = dvemu_settle(heard->rig);
}

TEST(a_logger_hears_the_traffic_and_cannot_call_back_in) {
    DvemuRig *rig = opened("{}");
    Heard heard = {rig};
    WORKS(dvemu_lend_logger(rig, hear, &heard));
    WORKS(dvemu_step(rig, "{\"send\": \"81 '4B'\"}", NULL));
    ck_assert_int_eq(heard.replies, 1);
    ck_assert_int_eq(heard.nested, DVEMU_FAILED);
    dvemu_free(rig);
}

static int the_one_picture(void *lent, const char *path, DvemuPicture *picture) {
    *picture = *(DvemuPicture *)lent;
    return strcmp(path, "lent") == 0;
}

static const size_t pixel_bytes[] = {[DVEMU_RGB8] = 3, [DVEMU_RGBA8] = 4, [DVEMU_RGB16] = 6};

/* At the panel's own size and depth a picture passes bit for bit. The rows' gaps are left alone. */
TEST_EACH(a_lent_picture_comes_out_as_it_went_in, COUNT_OF(pixel_bytes)) {
    size_t row = 1024 * pixel_bytes[_i], stride = row + 5, size = 768 * stride;
    uint8_t *sent = calloc(size, 1), *seen = calloc(size, 1);
    for (size_t at = 0; at < size; at++) {
        size_t x = at % stride, sample = _i == DVEMU_RGB16 ? x / 2 : x;
        bool alpha = _i == DVEMU_RGBA8 && x % 4 == 3;
        sent[at] = x >= row ? 0 : alpha ? 255 : (uint8_t)(sample * 7 + at / stride);
    }
    DvemuRig *rig = dvemu_new();
    WORKS(dvemu_lend_pictures(rig, the_one_picture, &(DvemuPicture){sent, 1024, 768, stride, _i}));
    WORKS(dvemu_open(
        rig,
        "{" XGA
        ", \"inputs\": {\"hdmi\": \"lent\"}, \"settings\": {\"colour_temperature\": \"6500k\"}}"));
    for (DvemuTap tap = DVEMU_TAP_INPUT; tap <= DVEMU_TAP_GLASS; tap++) {
        memset(seen, 0, size);
        WORKS(dvemu_render(rig, tap, &(DvemuPicture){seen, 1024, 768, stride, _i}));
        ck_assert_msg(memcmp(sent, seen, size) == 0, "tap %d", tap);
    }
    free(sent);
    free(seen);
    dvemu_free(rig);
}

TEST(a_picture_that_does_not_fit_is_refused) {
    DvemuRig *rig = opened("{" XGA "}");
    uint8_t pixel[3];
    int width, height, bits;
    WORKS(dvemu_tap_size(rig, DVEMU_TAP_GLASS, &width, &height, &bits));
    ck_assert(width == 1024 && height == 768 && bits == 8);
    REFUSED(dvemu_render(rig, DVEMU_TAP_GLASS, &(DvemuPicture){pixel, 1, 1}), "is 1024x768");
    REFUSED(dvemu_render(rig, DVEMU_TAP_GLASS, &(DvemuPicture){pixel, 1024, 768, 3}), "stride");
    REFUSED(dvemu_render(rig, DVEMU_TAP_GLASS, &(DvemuPicture){pixel, 1024, 768, 0, 9}),
            "DvemuFormat");
    REFUSED(dvemu_render(rig, DVEMU_TAP_GLASS, NULL), "no pixels");
    REFUSED(dvemu_tap_size(rig, 4, NULL, NULL, NULL), "DvemuTap");
    dvemu_free(rig);
}

static const struct {
    const char *rig;
    DvemuVerdict checked, advised;
} verdicts[] = {
    {"{" XGA "}", DVEMU_VERDICT_OK, DVEMU_VERDICT_OK},
    {"{" XGA ", \"jumpers\": {\"JA3\": \"5V\"}}", DVEMU_VERDICT_FAULTY, DVEMU_VERDICT_OK},
    {"{\"panel\": \"M170EN05\"}", DVEMU_VERDICT_UNCHECKED, DVEMU_VERDICT_UNCHECKED},
};

TEST_EACH(check_judges_the_rig_and_advise_its_panel, COUNT_OF(verdicts)) {
    DvemuRig *rig = opened(verdicts[_i].rig);
    DvemuVerdict verdict;
    WORKS(dvemu_check(rig, &verdict, NULL));
    ck_assert_int_eq(verdict, verdicts[_i].checked);
    WORKS(dvemu_advise(rig, &verdict, NULL));
    ck_assert_int_eq(verdict, verdicts[_i].advised);
    dvemu_free(rig);
}
