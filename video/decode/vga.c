#include "video/decode/front_end.h"

#include <string.h>

#include "video/decode/decoder.h"

enum {
    SHARE_BITS = 8,
    WHOLE = 1 << SHARE_BITS,
    SETTLED = WHOLE / 32, /* The voltage is steady this far to each side of a pixel's middle. */
    UNITY_SHIFT = 12,
    LIT_LEVEL = 32,
    MEASURED_LINES = 64,
};

_Static_assert(UNITY == 1 << UNITY_SHIFT, "a gain is applied by this shift");

/* A sample lies between the middles of `pixel` and the next one. */
typedef struct {
    int pixel;
    int share; /* Of the next one, in 1/WHOLE. */
} VgaSample;

/* How far the voltage has moved, `way` of the way from one pixel's middle to the next one's. */
static int transition(int way) {
    int t = clamp_int(scale_int(way - SETTLED, WHOLE, WHOLE - 2 * SETTLED), 0, WHOLE);
    return scale_int(t * t, 3 * WHOLE - 2 * t, WHOLE * WHOLE);
}

static VgaSample sample_at(const Timing *timing, const AdcRegisters *adc, int x) {
    int64_t phases = (int64_t)(adc->x_start + x) * ADC_PHASES + adc->phase;
    int64_t place = divide_rounded(phases * timing_htotal(timing) * WHOLE,
                                   (int64_t)max_int(adc->htotal, 1) * ADC_PHASES) -
                    (int64_t)(timing->hsync + timing->hback) * WHOLE - WHOLE / 2;
    /* Just outside the picture, to either side, lies a black pixel. */
    if (place < -WHOLE || place >= (int64_t)timing->width * WHOLE)
        return (VgaSample){place < 0 ? -1 : timing->width, 0};
    return (VgaSample){(int)((place + WHOLE) / WHOLE) - 1,
                       transition((int)((place + WHOLE) % WHOLE))};
}

static void tune_sampler(Vga *vga, const Timing *timing) {
    /* A first pass with weights of this sum leaves whole levels. */
    enum { PER_SHARE = (FILTER_ONE >> FILTER_EXTRA_BITS) / WHOLE };
    const AdcRegisters *adc = &vga->adc;
    filter_reserve(&vga->sampler, timing_htotal(timing), max_int(adc->htotal, 1), adc->width, 2);
    vga->aligned = true;
    for (int x = 0; x < adc->width; x++) {
        VgaSample sample = sample_at(timing, adc, x);
        int16_t *weights = filter_weights(&vga->sampler, x);
        vga->sampler.starts[x] = sample.pixel;
        weights[0] = (int16_t)((WHOLE - sample.share) * PER_SHARE);
        weights[1] = (int16_t)(sample.share * PER_SHARE);
        vga->aligned &= sample.pixel == x && x < timing->width && sample.share == 0;
    }
    filter_finish(&vga->sampler);
}

void vga_tune(Vga *vga, CpuLevel cpu, const Signal *signal, const InputRegisters *registers) {
    const AdcRegisters *adc = &registers->adc;
    vga->dac = digital_receiver(signal, false);
    vga->adc = *adc;
    vga->scaler = scaler_kernels(cpu);
    tune_sampler(vga, &signal->timing);
    vga->amplifies = false;
    vga->amplifier = (Conversion){.shift = UNITY_SHIFT, .highest = DECODED_WHITE};
    for (int i = 0; i < 3; i++) {
        vga->amplifies |= adc->gain[i] != UNITY || adc->offset[i] != 0;
        vga->amplifier.weight[i][i] = (int16_t)clamp_int(adc->gain[i], 0, INT16_MAX);
        vga->amplifier.offset[i] = adc->offset[i] * UNITY + UNITY / 2;
    }
}

void vga_free(Vga *vga) {
    filter_free(&vga->sampler);
    *vga = (Vga){0};
}

int vga_line_shift(const Vga *vga) {
    const Timing *timing = &vga->dac.signal.timing;
    return (vga->adc.y_start - timing->vsync - timing->vback) * field_step(timing);
}

/* An open wire leaves its input at the terminator's 0 V, which is black. */
static Line arriving_line(const Vga *vga, const DecodeKernels *kernels, const Shot *shot, int y,
                          Line to, FrontEndWork *work) {
    const Signal *signal = &vga->dac.signal;
    Line line = digital_line(&vga->dac, kernels, shot, y, to, work);
    if (signal->open_wires && line.plane[0] != to.plane[0])
        line_copy(to, line, signal->timing.width);
    for (int plane = 0; plane < 3; plane++)
        if (signal->open_wires >> plane & 1)
            memset(to.plane[plane], 0, (size_t)signal->timing.width * sizeof(uint16_t));
    return signal->open_wires ? to : line;
}

/* The samples before gain and offset. */
static Line sampled_line(const Vga *vga, const DecodeKernels *kernels, const Shot *shot, int y,
                         Line to, FrontEndWork *work) {
    const Timing *timing = &vga->dac.signal.timing;
    if (y < 0 || y >= timing->height) {
        for (int plane = 0; plane < 3; plane++)
            memset(to.plane[plane], 0, (size_t)vga->adc.width * sizeof(uint16_t));
        return to;
    }
    if (vga->aligned)
        return arriving_line(vga, kernels, shot, y, to, work);
    Line volts = frame_line(&work->lines, FRONT_END_WORK_LINES - 1),
         sent = arriving_line(vga, kernels, shot, y, volts, work);
    if (sent.plane[0] != volts.plane[0])
        line_copy(volts, sent, timing->width);
    for (int plane = 0; plane < 3; plane++)
        volts.plane[plane][-1] = volts.plane[plane][timing->width] = 0;
    vga->scaler.filter_across(to, volts, &vga->sampler, FILTER_FIRST);
    return to;
}

Line vga_line(const Vga *vga, const DecodeKernels *kernels, const Shot *shot, int y, Line to,
              FrontEndWork *work) {
    Line line = sampled_line(vga, kernels, shot, y, to, work);
    if (!vga->amplifies)
        return line;
    kernels->convert(to, line, &vga->amplifier, vga->adc.width);
    return to;
}

/* Measuring looks at whole lines, from one horizontal sync to the next. */
typedef struct {
    Vga vga;
    DecodeKernels kernels;
    Shot shot;
    FrontEndWork work;
    Frame line;
} Meter;

static Line metered_line(Meter *meter, int y) {
    return sampled_line(&meter->vga, &meter->kernels, &meter->shot, y, frame_line(&meter->line, 0),
                        &meter->work);
}

static bool is_lit(Line line, int x) {
    return max_int(line.plane[0][x], max_int(line.plane[1][x], line.plane[2][x])) > LIT_LEVEL;
}

/* The first lit line from `y` on, or `end`. */
static int find_lit_line(Meter *meter, int y, int end, int step) {
    for (; y != end; y += step) {
        Line line = metered_line(meter, y);
        for (int x = 0; x < meter->vga.adc.width; x++) {
            if (is_lit(line, x))
                return y;
        }
    }
    return end;
}

static void measure_line(Line line, int width, const AdcRegisters *adc, AdcMeasurement *result) {
    for (int x = 0; x < result->left; x++) {
        if (is_lit(line, x))
            result->left = x;
    }
    for (int x = width - 1; x > result->right; x--) {
        if (is_lit(line, x))
            result->right = x;
    }
    /* Levels are taken inside the kept window, clear of the slopes at its edges. */
    int first = max_int(adc->x_start + 2, 0), end = min_int(adc->x_start + adc->width - 2, width);
    for (int plane = 0; plane < 3; plane++) {
        const uint16_t *samples = line.plane[plane];
        int64_t detail = 0;
        int lowest = result->lowest[plane], highest = result->highest[plane];
        for (int x = 1; x < width; x++)
            detail += (samples[x] - samples[x - 1]) * (samples[x] - samples[x - 1]);
        for (int x = first; x < end; x++) {
            lowest = min_int(lowest, samples[x]);
            highest = max_int(highest, samples[x]);
        }
        result->detail += detail;
        result->lowest[plane] = lowest;
        result->highest[plane] = highest;
    }
}

static int amplified(const AdcRegisters *adc, int plane, int level) {
    return clamp_int(scale_int(level, adc->gain[plane], UNITY) + adc->offset[plane], 0,
                     DECODED_WHITE);
}

static void measure(Meter *meter, const AdcRegisters *adc, AdcMeasurement *result) {
    const Timing *timing = &meter->vga.dac.signal.timing;
    int top = find_lit_line(meter, 0, timing->height, 1), width = meter->vga.adc.width;
    if (top == timing->height)
        return;
    int bottom = find_lit_line(meter, timing->height - 1, top, -1);
    int fields = field_step(timing);
    *result = (AdcMeasurement){
        .has_picture = true,
        .left = width,
        .top = timing->vsync + timing->vback + top / fields,
        .bottom = timing->vsync + timing->vback + bottom / fields,
        .lowest = {DECODED_WHITE, DECODED_WHITE, DECODED_WHITE},
    };
    for (int i = 0; i < MEASURED_LINES; i++) {
        Line line = metered_line(meter, top + scale_int(bottom - top, i, MEASURED_LINES - 1));
        measure_line(line, width, adc, result);
    }
    for (int plane = 0; plane < 3; plane++) {
        result->lowest[plane] = amplified(adc, plane, result->lowest[plane]);
        result->highest[plane] = amplified(adc, plane, result->highest[plane]);
    }
}

void decoder_measure_adc(Source *source, const AdcRegisters *adc, Time at, AdcMeasurement *result) {
    const Signal *signal = source_signal(source);
    InputRegisters whole_line = {.adc = *adc};
    whole_line.adc.x_start = 0;
    whole_line.adc.width = clamp_int(adc->htotal, 1, MAX_FRAME_SIDE);
    Meter meter = {.kernels = decode_kernels(CPU_C)};
    vga_tune(&meter.vga, CPU_C, signal, &whole_line);
    *result = (AdcMeasurement){0};
    Error error; /* Without the memory to look, the converter sees no picture. */
    int width = max_int(whole_line.adc.width, signal->timing.width);
    if (front_end_work_begin(&meter.work, width, &error) &&
        frame_resize(&meter.line, width, 1, DECODED_BITS, &error) &&
        source_hold(source, timing_picture_at(&signal->timing, at), &(Crew){0}, &meter.shot,
                    &error))
        measure(&meter, adc, result);
    source_drop(source, &meter.shot);
    front_end_work_free(&meter.work);
    frame_free(&meter.line);
    vga_free(&meter.vga);
}
