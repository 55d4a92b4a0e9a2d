#include "io/panel/formats/edid.h"

#include <string.h>

#include "core/spec/edid.h"

enum { DESCRIPTOR = 18, FIRST_DESCRIPTOR = 54, DESCRIPTOR_COUNT = 4 };
enum { AT_MAKER = 8, AT_PRODUCT = 10, AT_REVISION = 19, AT_INPUT = 20 };
enum { TAG_MONITOR_NAME = 0xFC, TAG_TEXT = 0xFE };
enum { EXTENSION_CTA = 0x02, EXTENSION_DISPLAY_ID = 0x70 };

/* What a panel takes from a timing. An interlaced one counts both fields' lines. */
typedef struct {
    int width, height, htotal, vtotal, clock_khz;
    bool interlaced;
} Raster;

bool edid_has_header(const uint8_t *data, size_t size) {
    return size >= 8 && memcmp(data, "\x00\xFF\xFF\xFF\xFF\xFF\xFF\x00", 8) == 0;
}

static int little_endian(const uint8_t *bytes) {
    return bytes[0] | bytes[1] << 8;
}

static int refresh_millihz(const Raster *raster) {
    int64_t millihz =
        divide_rounded((int64_t)raster->clock_khz * 1000000 * (1 + raster->interlaced),
                       (int64_t)raster->htotal * raster->vtotal);
    return millihz > INT32_MAX ? INT32_MAX : (int)millihz;
}

static Raster raster_of(Timing timing) {
    return (Raster){timing.width,           timing.height,          timing_htotal(&timing),
                    timing_vtotal(&timing), timing.clock_hz / 1000, timing.interlaced};
}

static void take_vic(int vic, Raster *raster) {
    Mode mode;
    if (mode_of_vic(vic, &mode))
        *raster = raster_of(mode.timing);
}

/* A preference block says what comes first. Without one, and without native detailed timings, the
 * first video code does. */
static void find_cta_preference(const uint8_t *block, Raster *preferred) {
    enum { VIDEO = 2, EXTENDED = 7, PREFERENCE = 13, NATIVE = 0x80 };
    int end = min_int(block[2], EDID_BLOCK - 1);
    int vic = NONE;
    for (int at = 4; at + 2 < end; at += 1 + (block[at] & 31)) {
        int tag = block[at] >> 5;
        int first = block[at] & 31 ? block[at + 1] : 0;
        if (tag == EXTENDED && first == PREFERENCE)
            vic = block[at + 2];
        else if (tag == VIDEO && vic == NONE && (block[3] & 15) == 0)
            vic = first > NATIVE && first <= NATIVE + 64 ? first - NATIVE : first;
    }
    take_vic(vic, preferred);
}

static bool find_display_id_preference(const uint8_t *block, Raster *preferred) {
    enum { TYPE_1 = 0x03, TYPE_7 = 0x22, ENTRY = 20, PREFERRED = 0x80 };
    int end = min_int(5 + block[2], EDID_BLOCK - 1);
    for (int at = 5; at + 3 <= end; at += 3 + block[at + 2]) {
        if (block[at] != TYPE_1 && block[at] != TYPE_7)
            continue;
        int last = min_int(at + 3 + block[at + 2], end) - ENTRY;
        for (const uint8_t *entry = block + at + 3; entry <= block + max_int(last, 0);
             entry += ENTRY) {
            if (!(entry[3] & PREFERRED))
                continue;
            /* Each figure is stored less one. */
            int clock = (little_endian(entry) | entry[2] << 16) + 1;
            int width = little_endian(entry + 4) + 1;
            int height = little_endian(entry + 12) + 1;
            *preferred = (Raster){width, height, width + little_endian(entry + 6) + 1,
                                  height + little_endian(entry + 14) + 1,
                                  .clock_khz = block[at] == TYPE_1 ? clock * 10 : clock};
            return true;
        }
    }
    return false;
}

static void write_notes(Document *document, const uint8_t *edid, size_t size, const Raster *taken) {
    Raster other = *taken;
    for (size_t at = EDID_BLOCK; at + EDID_BLOCK <= size; at += EDID_BLOCK) {
        if (edid[at] == EXTENSION_CTA)
            find_cta_preference(edid + at, &other);
        if (edid[at] == EXTENSION_DISPLAY_ID && find_display_id_preference(edid + at, &other))
            break;
    }
    int hz = scale_int(refresh_millihz(&other), 1, 1000);
    if (other.width != taken->width || other.height != taken->height ||
        other.interlaced != taken->interlaced || hz != scale_int(refresh_millihz(taken), 1, 1000))
        document_note(
            document,
            "The EDID's first detailed timing is taken, but an extension prefers %dx%d%c%d.",
            other.width, other.height, other.interlaced ? 'i' : 'p', hz);
    if (taken->interlaced)
        document_note(document,
                      "The timing is interlaced, so it is a set's input and not its panel's.");
}

/* The last such descriptor's text: a laptop's panel has its maker in one, then its part. */
static bool descriptor_text(const uint8_t *edid, int tag, char text[DESCRIPTOR]) {
    text[0] = '\0';
    for (int i = 0; i < DESCRIPTOR_COUNT; i++) {
        const uint8_t *bytes = edid + FIRST_DESCRIPTOR + i * DESCRIPTOR;
        if (little_endian(bytes) != 0 || bytes[3] != tag)
            continue;
        int length = 0;
        for (int at = 5; at < DESCRIPTOR && bytes[at] >= ' ' && bytes[at] <= '~'; at++)
            text[length++] = (char)bytes[at];
        while (length > 0 && text[length - 1] == ' ')
            length--;
        text[length] = '\0';
    }
    return text[0];
}

static void read_identity(Document *document, const uint8_t *edid, Place place) {
    enum { DIGITAL = 0x80, DISPLAY_PORT = 5 };
    char model[DESCRIPTOR];
    bool is_monitor = descriptor_text(edid, TAG_MONITOR_NAME, model);
    if (!is_monitor && !descriptor_text(edid, TAG_TEXT, model))
        TEXT_FORMAT(model, "%04X", (unsigned)little_endian(edid + AT_PRODUCT));
    int maker = edid[AT_MAKER] << 8 | edid[AT_MAKER + 1];
    char name[32];
    TEXT_FORMAT(name, "%c%c%c %s", '@' + (maker >> 10 & 31), '@' + (maker >> 5 & 31),
                '@' + (maker & 31), model);
    document_describe(document, name, "EDID");
    document->has_own_name = true;

    place.text = "EDID byte 20, the input's definition";
    int input = edid[AT_INPUT];
    if (edid[AT_REVISION] < 4 || !(input & DIGITAL))
        return;
    int depth = input >> 4 & 7;
    if (depth >= 1 && depth <= 3)
        document_state_value(document, PANEL_BITS, 4 + 2 * depth, place);
    /* A monitor's socket says nothing of the panel inside. */
    if (!is_monitor && (input & 15) == DISPLAY_PORT)
        document_state_value(document, PANEL_LINK, LINK_EDP, place);
}

void edid_state_short_blanking(Document *document, int hback, int vback, Place place) {
    if (hback >= 0 && vback >= 0)
        return;
    document_state_value(document, PANEL_SHORT_BLANKING, true, place);
    document_note(
        document,
        "The EDID's timing is impossible: its %s blanking is %d %s shorter than its front "
        "porch and sync.",
        hback < 0 ? "horizontal" : "vertical", hback < 0 ? -hback : -vback,
        hback < 0 ? "pixels" : "lines");
}

bool edid_read(Document *document, const uint8_t *edid, size_t size, Place place, Error *error) {
    if (size < EDID_BLOCK)
        return place_fail(place, error, "the EDID is cut off after %zu of its first %d bytes", size,
                          EDID_BLOCK);
    unsigned sum = 0;
    for (int i = 0; i < EDID_BLOCK; i++)
        sum += edid[i];
    if (sum % 256)
        return place_fail(place, error,
                          "the EDID's checksum is wrong, so a byte is damaged; read it again, or "
                          "after an edit set byte 127 to 0x%02X",
                          (edid[EDID_BLOCK - 1] - sum) % 256);

    Timing timing = {0};
    for (int i = 0; i < DESCRIPTOR_COUNT && !timing.clock_hz; i++)
        timing = edid_detailed_timing(edid + FIRST_DESCRIPTOR + i * DESCRIPTOR);
    Raster raster = raster_of(timing);
    if (raster.clock_khz < 1000 || min_int(raster.width, raster.height) < PANEL_MIN_SIDE ||
        refresh_millihz(&raster) < 1000 || refresh_millihz(&raster) > 1000000)
        return place_fail(place, error,
                          "the EDID has no usable detailed timing, so the panel's size is "
                          "not known; write a panel file instead");

    read_identity(document, edid, place);
    write_notes(document, edid, size, &raster);
    place.text = "the EDID's first detailed timing";
    document_state_value(document, PANEL_WIDTH, raster.width, place);
    document_state_value(document, PANEL_HEIGHT, raster.height, place);
    document_state_value(document, PANEL_CLOCK, raster.clock_khz, place);
    document_state_value(document, PANEL_HTOTAL, raster.htotal, place);
    document_state_value(document, PANEL_VTOTAL, raster.vtotal, place);
    document_state_value(document, PANEL_REFRESH, refresh_millihz(&raster), place);
    edid_state_short_blanking(document, timing.hback, timing.vback, place);
    return true;
}
