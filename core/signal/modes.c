#include "core/signal/modes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/base/names.h"

typedef enum { NORMAL, REDUCED, INTERLACED } Scan;

typedef struct {
    int front, sync, back;
} Blanking;

typedef struct {
    int width, height;
    int hz; /* As the standard names it, which may be a hertz off the true rate. */
    Scan scan;
    int clock_khz;
    Blanking h, v; /* Borders count as porch. */
    const char *polarity;
    int dmt_id, vic;
} Standard;

/* A reduced timing follows its normal one. 720x400 at 70 Hz is VGA's text mode. */
static const Standard standards[] = {
    {640, 350, 85, NORMAL, 31500, {32, 64, 96}, {32, 3, 60}, "+-", 0x01, 0},
    {640, 400, 85, NORMAL, 31500, {32, 64, 96}, {1, 3, 41}, "-+", 0x02, 0},
    {640, 480, 60, NORMAL, 25175, {16, 96, 48}, {10, 2, 33}, "--", 0x04, 1},
    {640, 480, 72, NORMAL, 31500, {24, 40, 128}, {9, 3, 28}, "--", 0x05, 0},
    {640, 480, 75, NORMAL, 31500, {16, 64, 120}, {1, 3, 16}, "--", 0x06, 0},
    {640, 480, 85, NORMAL, 36000, {56, 56, 80}, {1, 3, 25}, "--", 0x07, 0},
    {720, 400, 70, NORMAL, 28322, {18, 108, 54}, {12, 2, 35}, "-+", 0, 0},
    {720, 400, 85, NORMAL, 35500, {36, 72, 108}, {1, 3, 42}, "-+", 0x03, 0},
    {720, 480, 60, NORMAL, 27000, {16, 62, 60}, {9, 6, 30}, "--", 0, 2},
    {720, 480, 60, INTERLACED, 13500, {19, 62, 57}, {4, 3, 15}, "--", 0, 6},
    {720, 576, 50, NORMAL, 27000, {12, 64, 68}, {5, 5, 39}, "--", 0, 17},
    {720, 576, 50, INTERLACED, 13500, {12, 63, 69}, {2, 3, 19}, "--", 0, 21},
    {800, 600, 56, NORMAL, 36000, {24, 72, 128}, {1, 2, 22}, "++", 0x08, 0},
    {800, 600, 60, NORMAL, 40000, {40, 128, 88}, {1, 4, 23}, "++", 0x09, 0},
    {800, 600, 72, NORMAL, 50000, {56, 120, 64}, {37, 6, 23}, "++", 0x0A, 0},
    {800, 600, 75, NORMAL, 49500, {16, 80, 160}, {1, 3, 21}, "++", 0x0B, 0},
    {800, 600, 85, NORMAL, 56250, {32, 64, 152}, {1, 3, 27}, "++", 0x0C, 0},
    {800, 600, 120, REDUCED, 73250, {48, 32, 80}, {3, 4, 29}, "+-", 0x0D, 0},
    {848, 480, 60, NORMAL, 33750, {16, 112, 112}, {6, 8, 23}, "++", 0x0E, 0},
    {1024, 768, 60, NORMAL, 65000, {24, 136, 160}, {3, 6, 29}, "--", 0x10, 0},
    {1024, 768, 70, NORMAL, 75000, {24, 136, 144}, {3, 6, 29}, "--", 0x11, 0},
    {1024, 768, 75, NORMAL, 78750, {16, 96, 176}, {1, 3, 28}, "++", 0x12, 0},
    {1024, 768, 85, NORMAL, 94500, {48, 96, 208}, {1, 3, 36}, "++", 0x13, 0},
    {1024, 768, 120, REDUCED, 115500, {48, 32, 80}, {3, 4, 38}, "+-", 0x14, 0},
    {1024, 768, 87, INTERLACED, 44900, {8, 176, 56}, {0, 4, 20}, "++", 0x0F, 0},
    {1152, 864, 75, NORMAL, 108000, {64, 128, 256}, {1, 3, 32}, "++", 0x15, 0},
    {1280, 720, 24, NORMAL, 59400, {1760, 40, 220}, {5, 5, 20}, "++", 0, 60},
    {1280, 720, 25, NORMAL, 74250, {2420, 40, 220}, {5, 5, 20}, "++", 0, 61},
    {1280, 720, 30, NORMAL, 74250, {1760, 40, 220}, {5, 5, 20}, "++", 0, 62},
    {1280, 720, 50, NORMAL, 74250, {440, 40, 220}, {5, 5, 20}, "++", 0, 19},
    {1280, 720, 60, NORMAL, 74250, {110, 40, 220}, {5, 5, 20}, "++", 0x55, 4},
    {1280, 720, 100, NORMAL, 148500, {440, 40, 220}, {5, 5, 20}, "++", 0, 41},
    {1280, 720, 120, NORMAL, 148500, {110, 40, 220}, {5, 5, 20}, "++", 0, 47},
    {1280, 768, 60, NORMAL, 79500, {64, 128, 192}, {3, 7, 20}, "-+", 0x17, 0},
    {1280, 768, 60, REDUCED, 68250, {48, 32, 80}, {3, 7, 12}, "+-", 0x16, 0},
    {1280, 768, 75, NORMAL, 102250, {80, 128, 208}, {3, 7, 27}, "-+", 0x18, 0},
    {1280, 768, 85, NORMAL, 117500, {80, 136, 216}, {3, 7, 31}, "-+", 0x19, 0},
    {1280, 768, 120, REDUCED, 140250, {48, 32, 80}, {3, 7, 35}, "+-", 0x1A, 0},
    {1280, 800, 60, NORMAL, 83500, {72, 128, 200}, {3, 6, 22}, "-+", 0x1C, 0},
    {1280, 800, 60, REDUCED, 71000, {48, 32, 80}, {3, 6, 14}, "+-", 0x1B, 0},
    {1280, 800, 75, NORMAL, 106500, {80, 128, 208}, {3, 6, 29}, "-+", 0x1D, 0},
    {1280, 800, 85, NORMAL, 122500, {80, 136, 216}, {3, 6, 34}, "-+", 0x1E, 0},
    {1280, 800, 120, REDUCED, 146250, {48, 32, 80}, {3, 6, 38}, "+-", 0x1F, 0},
    {1280, 960, 60, NORMAL, 108000, {96, 112, 312}, {1, 3, 36}, "++", 0x20, 0},
    {1280, 960, 85, NORMAL, 148500, {64, 160, 224}, {1, 3, 47}, "++", 0x21, 0},
    {1280, 960, 120, REDUCED, 175500, {48, 32, 80}, {3, 4, 50}, "+-", 0x22, 0},
    {1280, 1024, 60, NORMAL, 108000, {48, 112, 248}, {1, 3, 38}, "++", 0x23, 0},
    {1280, 1024, 75, NORMAL, 135000, {16, 144, 248}, {1, 3, 38}, "++", 0x24, 0},
    {1280, 1024, 85, NORMAL, 157500, {64, 160, 224}, {1, 3, 44}, "++", 0x25, 0},
    {1280, 1024, 120, REDUCED, 187250, {48, 32, 80}, {3, 7, 50}, "+-", 0x26, 0},
    {1360, 768, 60, NORMAL, 85500, {64, 112, 256}, {3, 6, 18}, "++", 0x27, 0},
    {1360, 768, 120, REDUCED, 148250, {48, 32, 80}, {3, 5, 37}, "+-", 0x28, 0},
    {1366, 768, 60, NORMAL, 85500, {70, 143, 213}, {3, 3, 24}, "++", 0x51, 0},
    {1366, 768, 60, REDUCED, 72000, {14, 56, 64}, {1, 3, 28}, "++", 0x56, 0},
    {1400, 1050, 60, NORMAL, 121750, {88, 144, 232}, {3, 4, 32}, "-+", 0x2A, 0},
    {1400, 1050, 60, REDUCED, 101000, {48, 32, 80}, {3, 4, 23}, "+-", 0x29, 0},
    {1400, 1050, 75, NORMAL, 156000, {104, 144, 248}, {3, 4, 42}, "-+", 0x2B, 0},
    {1400, 1050, 85, NORMAL, 179500, {104, 152, 256}, {3, 4, 48}, "-+", 0x2C, 0},
    {1400, 1050, 120, REDUCED, 208000, {48, 32, 80}, {3, 4, 55}, "+-", 0x2D, 0},
    {1440, 900, 60, NORMAL, 106500, {80, 152, 232}, {3, 6, 25}, "-+", 0x2F, 0},
    {1440, 900, 60, REDUCED, 88750, {48, 32, 80}, {3, 6, 17}, "+-", 0x2E, 0},
    {1440, 900, 75, NORMAL, 136750, {96, 152, 248}, {3, 6, 33}, "-+", 0x30, 0},
    {1440, 900, 85, NORMAL, 157000, {104, 152, 256}, {3, 6, 39}, "-+", 0x31, 0},
    {1440, 900, 120, REDUCED, 182750, {48, 32, 80}, {3, 6, 44}, "+-", 0x32, 0},
    {1600, 900, 60, REDUCED, 108000, {24, 80, 96}, {1, 3, 96}, "++", 0x53, 0},
    {1600, 1200, 60, NORMAL, 162000, {64, 192, 304}, {1, 3, 46}, "++", 0x33, 0},
    {1600, 1200, 65, NORMAL, 175500, {64, 192, 304}, {1, 3, 46}, "++", 0x34, 0},
    {1600, 1200, 70, NORMAL, 189000, {64, 192, 304}, {1, 3, 46}, "++", 0x35, 0},
    {1600, 1200, 75, NORMAL, 202500, {64, 192, 304}, {1, 3, 46}, "++", 0x36, 0},
    {1600, 1200, 85, NORMAL, 229500, {64, 192, 304}, {1, 3, 46}, "++", 0x37, 0},
    {1600, 1200, 120, REDUCED, 268250, {48, 32, 80}, {3, 4, 64}, "+-", 0x38, 0},
    {1680, 1050, 60, NORMAL, 146250, {104, 176, 280}, {3, 6, 30}, "-+", 0x3A, 0},
    {1680, 1050, 60, REDUCED, 119000, {48, 32, 80}, {3, 6, 21}, "+-", 0x39, 0},
    {1680, 1050, 75, NORMAL, 187000, {120, 176, 296}, {3, 6, 40}, "-+", 0x3B, 0},
    {1680, 1050, 85, NORMAL, 214750, {128, 176, 304}, {3, 6, 46}, "-+", 0x3C, 0},
    {1680, 1050, 120, REDUCED, 245500, {48, 32, 80}, {3, 6, 53}, "+-", 0x3D, 0},
    {1792, 1344, 60, NORMAL, 204750, {128, 200, 328}, {1, 3, 46}, "-+", 0x3E, 0},
    {1792, 1344, 75, NORMAL, 261000, {96, 216, 352}, {1, 3, 69}, "-+", 0x3F, 0},
    {1792, 1344, 120, REDUCED, 333250, {48, 32, 80}, {3, 4, 72}, "+-", 0x40, 0},
    {1856, 1392, 60, NORMAL, 218250, {96, 224, 352}, {1, 3, 43}, "-+", 0x41, 0},
    {1856, 1392, 75, NORMAL, 288000, {128, 224, 352}, {1, 3, 104}, "-+", 0x42, 0},
    {1856, 1392, 120, REDUCED, 356500, {48, 32, 80}, {3, 4, 74}, "+-", 0x43, 0},
    {1920, 1080, 24, NORMAL, 74250, {638, 44, 148}, {4, 5, 36}, "++", 0, 32},
    {1920, 1080, 25, NORMAL, 74250, {528, 44, 148}, {4, 5, 36}, "++", 0, 33},
    {1920, 1080, 30, NORMAL, 74250, {88, 44, 148}, {4, 5, 36}, "++", 0, 34},
    {1920, 1080, 50, NORMAL, 148500, {528, 44, 148}, {4, 5, 36}, "++", 0, 31},
    {1920, 1080, 60, NORMAL, 148500, {88, 44, 148}, {4, 5, 36}, "++", 0x52, 16},
    {1920, 1080, 100, NORMAL, 297000, {528, 44, 148}, {4, 5, 36}, "++", 0, 64},
    {1920, 1080, 120, NORMAL, 297000, {88, 44, 148}, {4, 5, 36}, "++", 0, 63},
    {1920, 1080, 50, INTERLACED, 74250, {528, 44, 148}, {2, 5, 15}, "++", 0, 20},
    {1920, 1080, 60, INTERLACED, 74250, {88, 44, 148}, {2, 5, 15}, "++", 0, 5},
    {1920, 1200, 60, NORMAL, 193250, {136, 200, 336}, {3, 6, 36}, "-+", 0x45, 0},
    {1920, 1200, 60, REDUCED, 154000, {48, 32, 80}, {3, 6, 26}, "+-", 0x44, 0},
    {1920, 1200, 75, NORMAL, 245250, {136, 208, 344}, {3, 6, 46}, "-+", 0x46, 0},
    {1920, 1200, 85, NORMAL, 281250, {144, 208, 352}, {3, 6, 53}, "-+", 0x47, 0},
    {1920, 1200, 120, REDUCED, 317000, {48, 32, 80}, {3, 6, 62}, "+-", 0x48, 0},
    {1920, 1440, 60, NORMAL, 234000, {128, 208, 344}, {1, 3, 56}, "-+", 0x49, 0},
    {1920, 1440, 75, NORMAL, 297000, {144, 224, 352}, {1, 3, 56}, "-+", 0x4A, 0},
    {1920, 1440, 120, REDUCED, 380500, {48, 32, 80}, {2, 3, 78}, "+-", 0x4B, 0},
    {2048, 1152, 60, REDUCED, 162000, {26, 80, 96}, {1, 3, 44}, "++", 0x54, 0},
    {2560, 1080, 24, NORMAL, 99000, {998, 44, 148}, {4, 5, 11}, "++", 0, 86},
    {2560, 1080, 25, NORMAL, 90000, {448, 44, 148}, {4, 5, 36}, "++", 0, 87},
    {2560, 1080, 30, NORMAL, 118800, {768, 44, 148}, {4, 5, 36}, "++", 0, 88},
    {2560, 1080, 50, NORMAL, 185625, {548, 44, 148}, {4, 5, 36}, "++", 0, 89},
    {2560, 1080, 60, NORMAL, 198000, {248, 44, 148}, {4, 5, 11}, "++", 0, 90},
    {2560, 1600, 60, NORMAL, 348500, {192, 280, 472}, {3, 6, 49}, "-+", 0x4D, 0},
    {2560, 1600, 60, REDUCED, 268500, {48, 32, 80}, {3, 6, 37}, "+-", 0x4C, 0},
    {2560, 1600, 75, NORMAL, 443250, {208, 280, 488}, {3, 6, 63}, "-+", 0x4E, 0},
    {2560, 1600, 85, NORMAL, 505250, {208, 280, 488}, {3, 6, 73}, "-+", 0x4F, 0},
    {2560, 1600, 120, REDUCED, 552750, {48, 32, 80}, {3, 6, 85}, "+-", 0x50, 0},
    {3840, 2160, 24, NORMAL, 297000, {1276, 88, 296}, {8, 10, 72}, "++", 0, 93},
    {3840, 2160, 25, NORMAL, 297000, {1056, 88, 296}, {8, 10, 72}, "++", 0, 94},
    {3840, 2160, 30, NORMAL, 297000, {176, 88, 296}, {8, 10, 72}, "++", 0, 95},
    {3840, 2160, 50, NORMAL, 594000, {1056, 88, 296}, {8, 10, 72}, "++", 0, 96},
    {3840, 2160, 60, NORMAL, 594000, {176, 88, 296}, {8, 10, 72}, "++", 0, 97},
    {4096, 2160, 24, NORMAL, 297000, {1020, 88, 296}, {8, 10, 72}, "++", 0, 98},
    {4096, 2160, 25, NORMAL, 297000, {968, 88, 128}, {8, 10, 72}, "++", 0, 99},
    {4096, 2160, 30, NORMAL, 297000, {88, 88, 128}, {8, 10, 72}, "++", 0, 100},
    {4096, 2160, 50, NORMAL, 594000, {968, 88, 128}, {8, 10, 72}, "++", 0, 101},
    {4096, 2160, 60, NORMAL, 594000, {88, 88, 128}, {8, 10, 72}, "++", 0, 102},
    {4096, 2160, 60, REDUCED, 556744, {8, 32, 40}, {48, 8, 6}, "+-", 0x57, 0},
};

static const struct {
    const char *name;
    VideoSystem system;
} system_aliases[] = {
    {"ntsc-m", SYSTEM_NTSC},   {"ntsc-443", SYSTEM_NTSC_443}, {"pal-bdgh", SYSTEM_PAL},
    {"pal-bdghi", SYSTEM_PAL}, {"pal60", SYSTEM_PAL_60},
};

static VideoSystem system_named(const char *name) {
    for (int i = 0; i < COUNT_OF(system_aliases); i++) {
        if (name_equal(system_aliases[i].name, name))
            return system_aliases[i].system;
    }
    return (VideoSystem)max_int(name_find(video_system_names, name), SYSTEM_NONE);
}

static ModeRequest system_raster(VideoSystem system) {
    bool has_525_lines = system == SYSTEM_NTSC || system == SYSTEM_NTSC_J ||
                         system == SYSTEM_NTSC_443 || system == SYSTEM_PAL_M ||
                         system == SYSTEM_PAL_60;
    if (has_525_lines)
        return (ModeRequest){720, 480, 59940, .interlaced = true};
    return (ModeRequest){720, 576, 50000, .interlaced = true};
}

/* Television's rates, which are 1000/1001 of a whole one. */
static int slowed_millihz(int hz) {
    return scale_int(hz * 1000, 1000, 1001);
}

static int width_of_short_form(int height) {
    if (height == 480 || height == 576)
        return 720;
    return height == 720 || height == 1080 || height == 1440 || height == 2160 ? height * 16 / 9
                                                                               : 0;
}

static bool take(const char **at, const char *word) {
    size_t length = strlen(word);
    bool found = strncasecmp(*at, word, length) == 0;
    if (found)
        *at += length;
    return found;
}

static int take_number(const char **at) {
    int number = 0;
    for (; isdigit((unsigned char)**at) && number < 100000; ++*at)
        number = number * 10 + (**at - '0');
    return number;
}

bool mode_parse(const char *name, ModeRequest *request) {
    const char *at = name;
    ModeRequest asked = {.height = take_number(&at)};
    if (take(&at, "x") || take(&at, "×")) {
        asked.width = asked.height;
        asked.height = take_number(&at);
    } else {
        asked.width = width_of_short_form(asked.height);
    }
    asked.interlaced = take(&at, "i");
    if (!asked.interlaced)
        take(&at, "p");
    at += strspn(at, "@_ ");
    int64_t millihz = asked.height == 576 ? 50000 : 60000;
    if (isdigit((unsigned char)*at))
        at = text_read_milli(at, &millihz);
    if (!at || millihz < 1000 || millihz > 1000000)
        return false;
    at += strspn(at, " ");
    take(&at, "hz");
    at += strspn(at, "-_ ");
    asked.reduced = take(&at, "rb");

    /* The manuals count an interlaced mode's frames in one table and its fields in the next. */
    asked.refresh_millihz = (int)millihz * (asked.interlaced && millihz <= 30000 ? 2 : 1);
    int hz = scale_int(asked.refresh_millihz, 1, 1000);
    if (hz % 6 == 0 && abs(asked.refresh_millihz - slowed_millihz(hz)) < 10)
        asked.refresh_millihz = slowed_millihz(hz);
    *request = asked;
    return !*at && asked.width > 0 && asked.height > 0;
}

void mode_set_name(Mode *mode, const ModeRequest *request) {
    Text text = TEXT_IN(mode->name);
    text_add(&text, "%dx%d%c", request->width, request->height, request->interlaced ? 'i' : 'p');
    text_add_milli(&text, request->refresh_millihz);
    text_add(&text, "%s", request->reduced ? "rb" : "");
}

static bool answers(const Standard *standard, const ModeRequest *request) {
    bool has_slowed_rate = standard->vic && standard->hz % 6 == 0;
    return standard->width == request->width && standard->height == request->height &&
           (standard->scan == INTERLACED) == request->interlaced &&
           (standard->scan == REDUCED || !request->reduced) &&
           (request->refresh_millihz == standard->hz * 1000 ||
            (has_slowed_rate && request->refresh_millihz == slowed_millihz(standard->hz)));
}

static int clock_hz_of(const Standard *standard, const ModeRequest *request) {
    int clock_hz = standard->clock_khz * 1000;
    bool slowed = request->refresh_millihz != standard->hz * 1000;
    if (standard->height != 480)
        return slowed ? scale_int(clock_hz, 1000, 1001) : clock_hz;
    /* The 480-line clocks are the slow ones already, and DMT calls its 59.94 Hz "60". */
    return slowed || standard->dmt_id ? clock_hz : scale_int(clock_hz, 1001, 1000);
}

static bool find_standard(const ModeRequest *request, Mode *mode) {
    for (int i = 0; i < COUNT_OF(standards); i++) {
        const Standard *found = &standards[i];
        if (!answers(found, request))
            continue;
        *mode = (Mode){
            .timing = {found->width, found->h.front, found->h.sync, found->h.back, found->height,
                       found->v.front, found->v.sync, found->v.back, clock_hz_of(found, request),
                       .interlaced = found->scan == INTERLACED,
                       .hsync_positive = found->polarity[0] == '+',
                       .vsync_positive = found->polarity[1] == '+'},
            .dmt_id = found->dmt_id,
            .vic = found->vic,
        };
        mode_set_name(mode, request);
        return true;
    }
    return false;
}

bool mode_standard(const char *name, int max_clock_hz, Mode *mode) {
    VideoSystem system = system_named(name);
    ModeRequest request = system_raster(system);
    if ((system == SYSTEM_NONE && !mode_parse(name, &request)) || !find_standard(&request, mode))
        return false;
    if (system != SYSTEM_NONE) {
        TEXT_FORMAT(mode->name, "%s", video_system_names[system]);
        mode->system = system;
        return true;
    }
    Mode reduced;
    request.reduced = true;
    if (mode->timing.clock_hz > max_clock_hz && find_standard(&request, &reduced) &&
        reduced.timing.clock_hz <= max_clock_hz)
        *mode = reduced;
    return true;
}

bool mode_of_vic(int vic, Mode *mode) {
    /* The standard-definition modes have a second code, for 16:9. */
    if (vic == 3 || vic == 7 || vic == 18 || vic == 22)
        vic--;
    for (int i = 0; vic && i < COUNT_OF(standards); i++) {
        const Standard *found = &standards[i];
        ModeRequest request = {found->width, found->height,
                               found->height == 480 ? slowed_millihz(found->hz) : found->hz * 1000,
                               .interlaced = found->scan == INTERLACED};
        if (found->vic == vic)
            return find_standard(&request, mode);
    }
    return false;
}
