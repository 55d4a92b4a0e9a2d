#include "io/base/mode_lookup.h"

#include "core/base/names.h"
#include "io/base/cvt.h"

enum { MIN_SIDE = 64, MAX_SIDE = 8192, MIN_HZ = 10, MAX_HZ = 240 };

static bool cvt_mode(const ModeRequest *request, Mode *mode) {
    *mode = (Mode){0};
    mode_set_name(mode, request);
    return cvt_timing(request->width, request->height, request->refresh_millihz, request->reduced,
                      &mode->timing);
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
