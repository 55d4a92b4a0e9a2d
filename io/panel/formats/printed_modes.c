#include "io/panel/formats/printed_modes.h"

#include "io/panel/formats/edid.h"
#include "io/panel/scan.h"

typedef struct {
    int active, total;
    const char *line;
} Axis;

static bool state_mode(Document *document, Axis across, Axis down, int64_t clock_khz,
                       const char *clock_line, Error *error) {
    Place h = document_place(document, across.line);
    Place v = document_place(document, down.line);
    if (min_int(across.active, down.active) < PANEL_MIN_SIDE ||
        max_int(across.active, down.active) > PANEL_MAX_SIDE)
        return place_fail(h, error, "a panel has %d to %d pixels each way", PANEL_MIN_SIDE,
                          PANEL_MAX_SIDE);
    document_state_value(document, PANEL_WIDTH, across.active, h);
    document_state_value(document, PANEL_HEIGHT, down.active, v);
    document_state_value(document, PANEL_HTOTAL, across.total, h);
    document_state_value(document, PANEL_VTOTAL, down.total, v);
    if (clock_khz > 0 && clock_khz <= INT32_MAX)
        document_state_value(document, PANEL_CLOCK, (int)clock_khz,
                             document_place(document, clock_line));
    return true;
}

/* "1280x800 (0x41) 71.000MHz +preferred", then a line for each axis. */
static bool is_xrandr_mode(const char *line) {
    return scan_word(scan_word(next_line(line), "h:"), "width") && scan_to(line, "mhz");
}

static bool read_xrandr(Document *document, Error *error) {
    const char *mode = NULL;
    int preferred = 0;
    for (const char *line = document->text; line; line = next_line(line)) {
        if (is_xrandr_mode(line) && ((scan_to(line, "+preferred") && !preferred++) || !mode))
            mode = line;
    }
    Axis across = {.line = next_line(mode)};
    Axis down = {.line = next_line(across.line)};
    int64_t clock_khz = 0;
    if (!scan_milli(scan_to(mode, ")"), &clock_khz) ||
        !scan_count(scan_to(scan_count(scan_to(across.line, "width"), &across.active), "total"),
                    &across.total) ||
        !scan_count(scan_to(scan_count(scan_to(down.line, "height"), &down.active), "total"),
                    &down.total))
        return place_fail(document_place(document, mode), error,
                          "this mode is cut off; give all that 'xrandr --verbose' prints");
    document_describe(document, "xrandr mode", "xrandr --verbose");
    if (preferred != 1)
        document_note(document, preferred
                                    ? "This is the first output's preferred mode."
                                    : "No mode is marked as preferred, so this is the first.");
    return state_mode(document, across, down, clock_khz, mode, error);
}

/* "DTD 1:  1366x768 ... 69.300 MHz", then "Hfront 48 Hsync 32 Hback 8"; or in older versions
 * "Detailed mode: Clock 69.300 MHz", then "1366 1414 1446 1454 hborder 0". */
static bool is_decoded_timing(const char *line) {
    const char *next = next_line(line);
    return (scan_word(line, "dtd") && scan_word(next, "hfront")) ||
           (scan_word(line, "detailed mode") && scan_to(next, "hborder"));
}

static bool read_porches(Axis *axis, int *back) {
    int front = 0;
    int sync = 0;
    int border = 0;
    const char *at = scan_count(scan_to(axis->line, "front"), &front);
    at = scan_count(scan_to(scan_count(scan_to(at, "sync"), &sync), "back"), back);
    scan_count(scan_to(at, "border"), &border);
    axis->total = axis->active + front + sync + *back + 2 * border;
    return at != NULL;
}

static bool read_edges(Axis *axis, int *back) {
    int sync_end = 0;
    const char *at = scan_count(scan_count(axis->line, &axis->active), &sync_end);
    at = scan_count(scan_count(at, &sync_end), &axis->total);
    *back = axis->total - sync_end;
    return at != NULL;
}

static void read_decoded_identity(Document *document) {
    const char *display_port = NULL;
    bool is_monitor = false;
    for (const char *line = document->text; line; line = next_line(line)) {
        int bits;
        if (scan_count(scan_word(line, "bits per primary color channel:"), &bits) &&
            !document_mentions(document, PANEL_BITS))
            document_state_value(document, PANEL_BITS, bits, document_place(document, line));
        if (scan_word(line, "displayport interface"))
            display_port = line;
        is_monitor |= scan_word(line, "display product name") || scan_word(line, "monitor name");
    }
    /* Only the whole base block shows that a monitor's name is absent. */
    if (display_port && !is_monitor && strstr(document->text, "Checksum"))
        document_state_value(document, PANEL_LINK, LINK_EDP,
                             document_place(document, display_port));
}

static bool read_edid_decode(Document *document, Error *error) {
    const char *mode = document->text;
    while (!is_decoded_timing(mode))
        mode = next_line(mode);
    Axis across = {.line = next_line(mode)};
    Axis down = {.line = next_line(across.line)};
    Place place = document_place(document, mode);
    int64_t clock_khz = 0;
    int hback = 0;
    int vback = 0;
    const char *size_end =
        scan_count(scan_word(scan_count(scan_to(mode, ":"), &across.active), "x"), &down.active);
    bool ok = size_end ? scan_milli(scan_to(size_end, "khz"), &clock_khz) &&
                             read_porches(&across, &hback) && read_porches(&down, &vback)
                       : scan_milli(scan_to(mode, "clock"), &clock_khz) &&
                             read_edges(&across, &hback) && read_edges(&down, &vback);
    if (!ok)
        return place_fail(place, error, "this timing is cut off; give all that edid-decode prints");
    if ((size_end && *size_end == 'i') || scan_to(next_line(down.line), "interlaced"))
        return place_fail(place, error,
                          "this timing is interlaced, so it is a set's input and not its panel's");
    document_describe(document, "edid-decode panel", "EDID, as edid-decode prints it");
    edid_state_short_blanking(document, hback, vback, place);
    read_decoded_identity(document);
    if (size_end)
        across.line = down.line = mode;
    return state_mode(document, across, down, clock_khz, mode, error);
}

/* Past "hdmi_timings=", "dpi_timings " or "hdmi_timings:1=". */
static const char *pi_setting(const char *line, const char *name) {
    int port;
    const char *at = scan_word(line, name);
    if (at && *at == ':')
        at = scan_count(at + 1, &port);
    return at && strchr("= \t", *at) && *at ? at + strspn(at, "= \t") : NULL;
}

static const char *pi_timings(const char *line) {
    const char *hdmi = pi_setting(line, "hdmi_timings");
    return hdmi ? hdmi : pi_setting(line, "dpi_timings");
}

static bool is_pi_mode(const char *line) {
    return pi_timings(line) || pi_setting(line, "hdmi_cvt");
}

/* Active, polarity, front porch, sync and back porch. */
static const char *scan_pi_axis(const char *at, Axis *axis) {
    int part = 0;
    at = scan_count(scan_count(at, &axis->active), &part);
    axis->total = axis->active;
    for (int i = 0; i < 3; i++) {
        at = scan_count(at, &part);
        axis->total += part;
    }
    return at;
}

/* Each line is stated, since which applies depends on the Pi that reads the file. */
static bool read_pi_config(Document *document, Error *error) {
    enum { BEFORE_THE_CLOCK = 5, MOST_LINES = 16 };
    document_describe(document, "Raspberry Pi mode", "Raspberry Pi config.txt");
    int count = 0;
    for (const char *line = document->text; line && count < MOST_LINES; line = next_line(line)) {
        if (!is_pi_mode(line))
            continue;
        count++;
        Axis across = {0, UNKNOWN, line};
        Axis down = across;
        int64_t clock_millihz = 0;
        const char *at = pi_timings(line);
        if (at) {
            at = scan_pi_axis(scan_pi_axis(at, &across), &down);
            for (int i = 0; i <= BEFORE_THE_CLOCK; i++)
                at = scan_milli(at, &clock_millihz);
        } else {
            at = scan_count(scan_count(pi_setting(line, "hdmi_cvt"), &across.active), &down.active);
        }
        if (!at)
            return place_fail(document_place(document, line), error,
                              "hdmi_timings and dpi_timings have 17 whole numbers, with the clock "
                              "in Hz as the 16th; hdmi_cvt begins with the width and height");
        if (!state_mode(document, across, down, divide_rounded(clock_millihz, 1000000), line,
                        error))
            return false;
    }
    return true;
}

PrintedModeReader *printed_mode_reader(const char *text) {
    for (const char *line = text; line; line = next_line(line)) {
        if (is_xrandr_mode(line))
            return read_xrandr;
        if (is_decoded_timing(line))
            return read_edid_decode;
        if (is_pi_mode(line))
            return read_pi_config;
    }
    return NULL;
}
