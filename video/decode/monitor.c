#include "video/decode/monitor.h"

#include "video/decode/front_end.h"

bool monitor_picture(Source *source, Time now, CpuLevel cpu, Frame *picture, Error *error) {
    const Signal *signal = source_signal(source);
    const Timing *timing = &signal->timing;
    int64_t latest = timing_picture_at(timing, now);
    DecodeKernels kernels = decode_kernels(cpu);
    Digital monitor = digital_monitor(signal);
    FrontEndWork work = {0};
    bool ok = frame_resize(picture, timing->width, timing->height, signal->bits, error);
    for (int age = timing->interlaced; ok && age >= 0; age--) {
        Shot shot = {0};
        ok = front_end_work_begin(&work, timing->width, error) &&
             source_hold(source, latest - age, &(Crew){.cpu = cpu}, &shot, error);
        for (int y = 0; ok && y < timing->height; y++) {
            if (timing->interlaced && y % 2 != source_parity(source, latest - age))
                continue;
            Line to = frame_line(picture, y);
            Line line = digital_line(&monitor, &kernels, &shot, y, to, &work);
            if (line.plane[0] != to.plane[0])
                line_copy(to, line, timing->width);
        }
        source_drop(source, &shot);
    }
    front_end_work_free(&work);
    return ok;
}
