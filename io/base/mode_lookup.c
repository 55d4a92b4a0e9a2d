#include "io/base/mode_lookup.h"

#include <libxcvt/libxcvt.h>
#include <limits.h>

#include "core/base/names.h"

enum { MIN_SIDE = 64, MAX_SIDE = 8192, MIN_HZ = 10, MAX_HZ = 240 };
enum { CELL = 8, SYNC_PERCENT = 8, VSYNC_OF_15_BY_9 = 7, CLOCK_STEP_HZ = 250000 };

/* libxcvt rounds in ways of its own, which leave it a cell, a few lines or a clock step off. */
static void follow_the_standard(Timing *timing, const ModeRequest *request) {
    if (timing->width * 9 == timing->height * 15) {
        timing->vback += timing->vsync - VSYNC_OF_15_BY_9;
        timing->vsync = VSYNC_OF_15_BY_9;
    }
    if (request->reduced) {
        int64_t clock_hz = (int64_t)timing_htotal(timing) * timing_vtotal(timing) *
                           request->refresh_millihz / 1000;
        timing->clock_hz = clock_hz > INT_MAX ? 0 : (int)(clock_hz - clock_hz % CLOCK_STEP_HZ);
    } else {
        int sync = timing_htotal(timing) * SYNC_PERCENT / 100 / CELL * CELL;
        timing->hfront += timing->hsync - sync;
        timing->hsync = sync;
    }
}

static bool cvt_mode(const ModeRequest *request, Mode *mode) {
    struct libxcvt_mode_info *cvt =
        libxcvt_gen_mode_info(request->width, request->height,
                              (float)request->refresh_millihz / 1000, request->reduced, false);
    if (!cvt)
        return false;
    /* The library rounds the width up to whole cells. The front porch takes what is over. */
    Timing timing = {
        .width = request->width,
        .hfront = cvt->hsync_start - request->width,
        .hsync = cvt->hsync_end - cvt->hsync_start,
        .hback = cvt->htotal - cvt->hsync_end,
        .height = request->height,
        .vfront = cvt->vsync_start - request->height,
        .vsync = cvt->vsync_end - cvt->vsync_start,
        .vback = cvt->vtotal - cvt->vsync_end,
        .clock_hz = cvt->dot_clock <= INT_MAX / 1000 ? (int)cvt->dot_clock * 1000 : 0,
        .hsync_positive = request->reduced,
        .vsync_positive = !request->reduced,
    };
    memory_free(cvt);
    follow_the_standard(&timing, request);
    *mode = (Mode){.timing = timing};
    mode_set_name(mode, request);
    return timing.clock_hz > 0 && timing.hfront >= 0 && timing.hsync > 0 && timing.vback >= 0;
}

static bool fail_unknown(const char *name, Error *error) {
    for (int i = SYSTEM_NTSC; video_system_names[i]; i++) {
        if (name_distance(name, video_system_names[i]) <= 1)
            return error_set(error, "unknown mode '%.40s'; did you mean '%s'?", name,
                             video_system_names[i]);
    }
    return error_set(error,
                     "unknown mode '%.40s'; write one as 1280x720p60, 1080i50, 1920x1200p60rb or "
                     "pal, or see 'dvemu list modes'",
                     name);
}

static bool custom_mode(const char *name, ModeRequest request, Mode *mode, Error *error) {
    if (request.interlaced)
        return error_set(error,
                         "no standard has the interlaced mode '%.40s'; use 480i60, 576i50, 1080i50 "
                         "or 1080i60, or a progressive mode",
                         name);
    if (min_int(request.width, request.height) < MIN_SIDE ||
        max_int(request.width, request.height) > MAX_SIDE ||
        request.refresh_millihz < MIN_HZ * 1000 || request.refresh_millihz > MAX_HZ * 1000)
        return error_set(error, "mode '%.40s' is out of range: %d to %d pixels a side, %d to %d Hz",
                         name, MIN_SIDE, MAX_SIDE, MIN_HZ, MAX_HZ);
    if (cvt_mode(&request, mode))
        return true;
    request.reduced = true;
    return cvt_mode(&request, mode) ||
           error_set(error, "CVT has no timing for '%.40s'; try another size or rate", name);
}

bool mode_lookup(const char *name, int max_clock_hz, Mode *mode, Error *error) {
    ModeRequest request;
    bool standard = mode_standard(name, max_clock_hz, mode);
    if (!mode_parse(name, &request))
        return standard || fail_unknown(name, error);
    if (!standard && !custom_mode(name, request, mode, error))
        return false;

    Mode reduced;
    request.reduced = true;
    if (mode->timing.clock_hz > max_clock_hz && !request.interlaced &&
        cvt_mode(&request, &reduced) && reduced.timing.clock_hz <= max_clock_hz)
        *mode = reduced;
    return true;
}
