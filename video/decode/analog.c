#include "video/decode/front_end.h"

#include <stdlib.h>
#include <string.h>

#include "video/wave.h"

/* Voltages are signed samples, with blanking at 0 and white at WHITE. */
enum {
    WHITE = 4096,
    SETUP = WHITE * 75 / 1000, /* The pedestal under black, where a system has one. */
    HEADROOM = WHITE * 7 / 5,  /* The board's converter clips here. */
    SD_CLOCK_KHZ = 13500,
    CHROMA_KHZ = 1300,
    SVIDEO_LUMA_KHZ = 5500,
    /* At standard definition. Faster rasters have the same share of their clock. */
    COMPONENT_LUMA_KHZ = 5750,
    COMPONENT_CHROMA_KHZ = 2750,
    SECAM_AMPLITUDE = WHITE * 115 / 1000,
};

typedef enum { MODULATION_NTSC, MODULATION_PAL, MODULATION_SECAM } Modulation;

typedef struct ColourSystem {
    Modulation modulation;
    int carrier_hz, lines, luma_khz, black;
} ColourSystem;

static const ColourSystem systems[] = {
    [SYSTEM_NTSC] = {MODULATION_NTSC, 3579545, 525, 4200, SETUP},
    [SYSTEM_NTSC_J] = {MODULATION_NTSC, 3579545, 525, 4200, 0},
    [SYSTEM_NTSC_443] = {MODULATION_NTSC, 4433619, 525, 4200, SETUP},
    [SYSTEM_NTSC_N] = {MODULATION_NTSC, 3582056, 625, 4200, 0},
    [SYSTEM_NTSC_N_443] = {MODULATION_NTSC, 4433619, 625, 5000, 0},
    [SYSTEM_PAL] = {MODULATION_PAL, 4433619, 625, 5000, 0},
    [SYSTEM_PAL_M] = {MODULATION_PAL, 3575611, 525, 4200, SETUP},
    [SYSTEM_PAL_N] = {MODULATION_PAL, 3582056, 625, 4200, 0},
    [SYSTEM_PAL_60] = {MODULATION_PAL, 4433619, 525, 5000, 0},
    [SYSTEM_SECAM] = {MODULATION_SECAM, 4286000, 625, 5000, 0},
};

/* The subcarrier's amplitude for a full Cb or Cr, in thousandths: U = 0.872 Cb, V = 1.230 Cr. */
enum { U_PER_CB = 872, V_PER_CR = 1230 };

/* SECAM's lines carry Cb and Cr by turns: the frequency at rest, and its swing for WHITE. */
static const struct {
    int rest_hz, swing_hz;
} secam_lines[2] = {{4250000, 613000}, {4406250, -747000}};

/* A sinc under a Blackman window, which halves the amplitude at `khz`. */
static LowPass low_pass_of(int khz) {
    enum { ONE = 1 << LOW_PASS_BITS, WINDOW = 2 * (LOW_PASS_REACH + 1) };
    int64_t exact[LOW_PASS_REACH + 1], sum = 0;
    for (int i = 0; i <= LOW_PASS_REACH; i++) {
        int64_t window = 42 * WAVE_PEAK + 50 * wave_cosine(wave_phase(i, WINDOW)) +
                         8 * wave_cosine(wave_phase(2 * i, WINDOW));
        /* 710 / 113 is two pi. */
        exact[i] = i ? window * wave_sine(wave_phase(i * khz, SD_CLOCK_KHZ)) / i
                     : window * WAVE_PEAK * khz / SD_CLOCK_KHZ * 710 / 113;
        sum += i ? 2 * exact[i] : exact[i];
    }
    LowPass filter = {.taps[LOW_PASS_REACH] = ONE};
    for (int i = 1; i <= LOW_PASS_REACH; i++) {
        int16_t tap = (int16_t)divide_rounded(exact[i] * ONE, sum);
        filter.taps[LOW_PASS_REACH - i] = filter.taps[LOW_PASS_REACH + i] = tap;
        filter.taps[LOW_PASS_REACH] = (int16_t)(filter.taps[LOW_PASS_REACH] - 2 * tap);
    }
    return filter;
}

static Coding coding_of(const Signal *signal, const ColourSystem *system) {
    int black = system ? system->black : 0;
    return (Coding){matrix_for_height(signal->timing.height),
                    black,
                    WHITE,
                    0,
                    WHITE - black,
                    -HEADROOM,
                    HEADROOM};
}

void analog_tune(Analog *analog, const Signal *signal, const InputRegisters *registers) {
    analog->signal = *signal;
    analog->unterminated = registers->unterminated;
    analog->sent = analog->expected = NULL;
    int luma_khz = COMPONENT_LUMA_KHZ, chroma_khz = COMPONENT_CHROMA_KHZ;
    if (signal->kind != PORT_COMPONENT) {
        VideoSystem usual = signal->timing.height == 576 ? SYSTEM_PAL : SYSTEM_NTSC;
        analog->sent = &systems[signal->system == SYSTEM_NONE ? usual : signal->system];
        analog->expected =
            registers->system == SYSTEM_NONE ? analog->sent : &systems[registers->system];
        luma_khz = signal->kind == PORT_SVIDEO ? SVIDEO_LUMA_KHZ : analog->sent->luma_khz;
        chroma_khz = CHROMA_KHZ;
    }
    analog->luma_band = low_pass_of(luma_khz);
    analog->chroma_band = low_pass_of(chroma_khz);
    analog->encoder = conversion_from_rgb(signal->bits, coding_of(signal, analog->sent));
    analog->decoder = conversion_to_rgb(coding_of(signal, analog->expected), DECODED_BITS);
    for (int i = 0; i < COUNT_OF(analog->sines); i++)
        analog->sines[i] = (int16_t)wave_sine((uint32_t)i << (32 - CARRIER_TABLE_BITS));
}

/* One line on its way. Its wires run on for MARGIN samples to each side of the picture, so that the
 * decoder's filters meet an unbroken subcarrier there. */
enum { MARGIN = KERNEL_REACH };

typedef struct {
    const Analog *analog;
    const DecodeKernels *kernels;
    int width, y;
    int16_t *wire[3];
    int16_t *spare[3];
} Scan;

typedef struct {
    uint32_t phase, step; /* At sample 0, and from one sample to the next. */
    int v_sign;           /* PAL turns V over on every other line. */
} Carrier;

static int sine(const Analog *analog, uint32_t phase) {
    return analog->sines[phase >> (32 - CARRIER_TABLE_BITS)];
}

static int cosine(const Analog *analog, uint32_t phase) {
    return sine(analog, phase + QUARTER_TURN);
}

static uint32_t phase_at(Carrier carrier, int x) {
    return carrier.phase + carrier.step * (uint32_t)x;
}

static int16_t unscaled(int product, int bits) {
    return (int16_t)((product + (1 << (bits - 1))) >> bits);
}

/* Counted in the order of sending: one field, then the other. */
static int line_number(const Timing *timing, int y) {
    return timing->interlaced ? y / 2 + y % 2 * (timing_vtotal(timing) + 1) / 2 : y;
}

static Carrier carrier_of(const Scan *scan, const ColourSystem *system) {
    const Timing *timing = &scan->analog->signal.timing;
    int64_t line = line_number(timing, scan->y);
    return (Carrier){
        wave_phase(line * timing_htotal(timing) * system->carrier_hz, timing->clock_hz),
        wave_phase(system->carrier_hz, timing->clock_hz),
        system->modulation == MODULATION_PAL && line % 2 ? -1 : 1,
    };
}

static void filter(const Scan *scan, int16_t *to, const int16_t *from, const LowPass *band) {
    scan->kernels->low_pass((uint16_t *)to, (const uint16_t *)from, band, scan->width);
}

static void extend(const Scan *scan, int16_t *samples) {
    samples_extend((uint16_t *)samples, scan->width);
}

/* Puts the line's luma, Cb and Cr on the three wires, each within its bandwidth. */
static void send_components(const Scan *scan, const Shot *shot) {
    const Analog *analog = scan->analog;
    Line spare = {
        {(uint16_t *)scan->spare[0], (uint16_t *)scan->spare[1], (uint16_t *)scan->spare[2]}};
    scan->kernels->convert(spare, shot_line(shot, scan->y, spare), &analog->encoder, scan->width);
    for (int i = 0; i < 3; i++) {
        extend(scan, scan->spare[i]);
        filter(scan, scan->wire[i], scan->spare[i], i ? &analog->chroma_band : &analog->luma_band);
        extend(scan, scan->wire[i]);
    }
}

static void modulate_quadrature(const Scan *scan) {
    Carrier carrier = carrier_of(scan, scan->analog->sent);
    for (int x = -MARGIN; x < scan->width + MARGIN; x++) {
        uint32_t phase = phase_at(carrier, x);
        int u = scan->wire[1][x] * U_PER_CB / 1000, v = scan->wire[2][x] * V_PER_CR / 1000;
        scan->wire[1][x] = unscaled(u * sine(scan->analog, phase) +
                                        v * carrier.v_sign * cosine(scan->analog, phase),
                                    WAVE_BITS);
    }
}

/* 0 on a SECAM line that carries Cb, and 1 on one that carries Cr. */
static int secam_turn(const Scan *scan) {
    return line_number(&scan->analog->signal.timing, scan->y) % 2;
}

static int64_t step_of(const Scan *scan, int hz) {
    return divide_rounded(hz * (INT64_C(1) << 32), scan->analog->signal.timing.clock_hz);
}

static void modulate_frequency(const Scan *scan) {
    int turn = secam_turn(scan);
    int64_t rest = step_of(scan, secam_lines[turn].rest_hz);
    int64_t swing = step_of(scan, secam_lines[turn].swing_hz) / WHITE;
    uint32_t phase = carrier_of(scan, scan->analog->sent).phase;
    for (int x = -MARGIN; x < scan->width + MARGIN; x++) {
        phase += (uint32_t)(rest + swing * scan->wire[1 + turn][x]);
        scan->wire[1][x] = unscaled(SECAM_AMPLITUDE * sine(scan->analog, phase), WAVE_BITS);
    }
}

/* A 75-ohm source gives twice the voltage into an open end. */
static void cross_cable(const Scan *scan, int wires) {
    for (int i = 0; i < wires; i++) {
        if (!(scan->analog->unterminated >> i & 1))
            continue;
        for (int x = -MARGIN; x < scan->width + MARGIN; x++)
            scan->wire[i][x] = (int16_t)clamp_int(2 * scan->wire[i][x], -HEADROOM, HEADROOM);
    }
}

/* Leaves the two parts of what lies round the expected subcarrier on wires 1 and 2. On composite it
 * takes that out of the luma, fine detail and all. */
static void demodulate(const Scan *scan, Carrier carrier) {
    const Analog *analog = scan->analog;
    bool composite = analog->signal.kind == PORT_COMPOSITE;
    const int16_t *chroma = scan->wire[composite ? 0 : 1];
    for (int x = -MARGIN; x < scan->width + MARGIN; x++) {
        uint32_t phase = phase_at(carrier, x);
        scan->spare[1][x] = unscaled(chroma[x] * sine(analog, phase), WAVE_BITS - 1);
        scan->spare[2][x] = unscaled(chroma[x] * cosine(analog, phase), WAVE_BITS - 1);
    }
    for (int i = 1; i < 3; i++)
        filter(scan, scan->wire[i], scan->spare[i], &analog->chroma_band);
    for (int x = 0; composite && x < scan->width; x++) {
        uint32_t phase = phase_at(carrier, x);
        int found =
            scan->wire[1][x] * sine(analog, phase) + scan->wire[2][x] * cosine(analog, phase);
        scan->wire[0][x] = (int16_t)(scan->wire[0][x] - unscaled(found, WAVE_BITS));
    }
}

static void detect_quadrature(const Scan *scan, Carrier carrier) {
    for (int x = 0; x < scan->width; x++) {
        scan->wire[1][x] = (int16_t)(scan->wire[1][x] * 1000 / U_PER_CB);
        scan->wire[2][x] = (int16_t)(scan->wire[2][x] * carrier.v_sign * 1000 / V_PER_CR);
    }
}

/* The colour is in how fast the two parts turn. It goes to the wire of the line's own component. */
static void detect_frequency(const Scan *scan) {
    enum { RADIAN = 1 << 14, TURN_PER_RADIAN = 41722 }; /* 2^32 / (2 pi RADIAN) */
    int turn = secam_turn(scan);
    int64_t rest = step_of(scan, secam_lines[turn].rest_hz - scan->analog->expected->carrier_hz);
    int swing = (int)(step_of(scan, secam_lines[turn].swing_hz) / WHITE);
    const int16_t *a = scan->wire[1], *b = scan->wire[2];
    for (int x = 1; x < scan->width; x++) {
        int64_t cross = a[x - 1] * b[x] - b[x - 1] * a[x];
        int dot = max_int(a[x - 1] * a[x] + b[x - 1] * b[x], 1);
        /* A limiter, then the first two terms of the arctangent. */
        int slope = (int)(llabs(cross) * 3 > dot ? (cross < 0 ? -RADIAN : RADIAN) / 3
                                                 : cross * RADIAN / dot);
        int angle = slope - slope * slope / RADIAN * slope / (3 * RADIAN);
        scan->spare[0][x] = (int16_t)(((int64_t)angle * TURN_PER_RADIAN - rest) / swing);
    }
    scan->spare[0][0] = scan->spare[0][1];
    extend(scan, scan->spare[0]);
    filter(scan, scan->wire[1 + turn], scan->spare[0], &scan->analog->chroma_band);
}

static bool finds_colour(const ColourSystem *sent, const ColourSystem *expected) {
    return sent->modulation == expected->modulation && sent->carrier_hz == expected->carrier_hz &&
           sent->lines == expected->lines;
}

/* Leaves what the board makes of the line's luma, Cb and Cr on the wires. */
static void transmit(const Scan *scan, const Shot *shot) {
    const Analog *analog = scan->analog;
    send_components(scan, shot);
    if (!analog->sent) {
        cross_cable(scan, 3);
        return;
    }
    bool secam = analog->sent->modulation == MODULATION_SECAM;
    bool composite = analog->signal.kind == PORT_COMPOSITE;
    (secam ? modulate_frequency : modulate_quadrature)(scan);
    for (int x = -MARGIN; composite && x < scan->width + MARGIN; x++)
        scan->wire[0][x] = (int16_t)(scan->wire[0][x] + scan->wire[1][x]);
    cross_cable(scan, composite ? 1 : 2);

    Carrier carrier = carrier_of(scan, analog->expected);
    demodulate(scan, carrier);
    if (!finds_colour(analog->sent, analog->expected)) {
        for (int i = 1; i < 3; i++)
            memset(scan->wire[i], 0, (size_t)scan->width * sizeof(int16_t));
    } else if (secam) {
        detect_frequency(scan);
    } else {
        detect_quadrature(scan, carrier);
    }
}

static Scan scan_of(const Analog *analog, const DecodeKernels *kernels, int y, Line wires,
                    Line spare) {
    Scan scan = {
        .analog = analog, .kernels = kernels, .width = analog->signal.timing.width, .y = y};
    for (int i = 0; i < 3; i++) {
        scan.wire[i] = (int16_t *)wires.plane[i];
        scan.spare[i] = (int16_t *)spare.plane[i];
    }
    return scan;
}

Line analog_line(const Analog *analog, const DecodeKernels *kernels, const Shot *shot, int y,
                 Line to, const Frame *work) {
    Line wires = frame_line(work, 1), spare = frame_line(work, 0);
    Scan scan = scan_of(analog, kernels, y, wires, spare);
    transmit(&scan, shot);
    if (analog->sent && analog->sent->modulation == MODULATION_SECAM) {
        /* The other component comes from the field's line before, out of the delay line. */
        Line delayed = frame_line(work, 2);
        int step = analog->signal.timing.interlaced ? 2 : 1, other = 2 - secam_turn(&scan);
        Scan before = scan_of(analog, kernels, y < step ? y + step : y - step, delayed, spare);
        transmit(&before, shot);
        wires.plane[other] = delayed.plane[other];
    }
    kernels->convert(to, wires, &analog->decoder, scan.width);
    return to;
}
