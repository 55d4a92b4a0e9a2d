#include "test/support/decoding.h"

#include <stdlib.h>

#include "core/firmware/picture/auto_adjust.h"
#include "core/signal/modes.h"
#include "io/host/thread_pool.h"
#include "io/media/footage_file.h"
#include "test/support/suite.h"

Signal test_signal(PortKind kind, const char *name) {
    Mode mode;
    ck_assert(mode_standard(name, INT32_MAX, &mode));
    bool video = port_kind_is_analog(kind) && kind != PORT_VGA;
    return (Signal){kind,  mode.timing, mode.system,  video ? ENCODING_YCBCR422 : ENCODING_RGB,
                    video, 8,           SYNC_SEPARATE};
}

Source *test_source(const char *name, const Signal *signal) {
    Footage *footage;
    const char *pattern = footage_pattern_name(name);
    ASSERT_OK(
        (footage = pattern ? footage_of_pattern(pattern, &error) : footage_open(name, &error)));
    return source_new(footage, signal, FIT_CONTAIN, 0);
}

InputRegisters test_registers(const Signal *signal) {
    return (InputRegisters){.adc = adc_nominal(&signal->timing),
                            .system = signal->system,
                            .expand_range = signal->limited_range};
}

Frame test_decode(Source *source, const InputRegisters *registers, int64_t picture) {
    const Timing *timing = &source_signal(source)->timing;
    Crew crew = {cpu_best(CPU_LEVELS), thread_pool_new(2)};
    Decoder *decoder = decoder_new(&crew);
    Frame frame = {0};
    ASSERT_OK(frame_resize(&frame, timing->width, timing->height, 10, &error));
    ASSERT_OK(decoder_begin(decoder, source, registers, timing_picture_start(timing, picture),
                            false, &error));
    Frame spare = {0};
    ASSERT_OK(frame_resize(&spare, decoder_line_width(decoder), 1, 10, &error));
    for (int y = 0; y < frame.height; y++)
        line_copy(frame_line(&frame, y), decoder_line(decoder, y / 7 % 2, y, frame_line(&spare, 0)),
                  frame.width);
    frame_free(&spare);
    decoder_free(decoder);
    workers_release(crew.workers);
    return frame;
}

Frame test_drawing(const char *name, const Signal *signal, int64_t picture) {
    PatternInfo pattern;
    Frame frame = {0};
    ASSERT_OK(pattern_find(name, &pattern, &error));
    ASSERT_OK(frame_resize(&frame, signal->timing.width, signal->timing.height, 10, &error));
    for (int y = 0; y < frame.height; y++) {
        Line line = frame_line(&frame, y);
        pattern_draw(&pattern, &signal->timing, signal->bits, picture, y, line);
        for (int i = 0; i < 3 * frame.width; i++)
            line.plane[i % 3][i / 3] = sample_widen(line.plane[i % 3][i / 3], signal->bits, 10);
    }
    return frame;
}

double mean_difference(const Frame *a, const Frame *b, Rect part) {
    double sum = 0;
    for (int y = part.y; y < part.y + part.height; y++) {
        for (int plane = 0; plane < 3; plane++) {
            for (int x = part.x; x < part.x + part.width; x++)
                sum += abs(level_at(a, plane, x, y) - level_at(b, plane, x, y));
        }
    }
    return sum / (3.0 * part.width * part.height);
}
