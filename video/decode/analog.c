#include "video/decode/front_end.h"

#include "video/maths/wave.h"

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
    SECAM_TRAPS = 2,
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

static void tune_oscillator(struct Oscillator *oscillator, const ColourSystem *system,
                            const Timing *timing) {
    uint32_t step = wave_phase(system->carrier_hz, timing->clock_hz);
    for (uint32_t x = 0; x < CARRIER_SAMPLES; x++) {
        oscillator->sine[x] = (int16_t)wave_sine(x * step);
        oscillator->cosine[x] = (int16_t)wave_cosine(x * step);
    }
}

void analog_tune(Analog *analog, const Signal *signal, const InputRegisters *registers) {
    analog->signal = *signal;
    analog->unterminated = registers->unterminated;
    analog->sent = analog->expected = NULL;
    int luma_khz = COMPONENT_LUMA_KHZ, chroma_khz = COMPONENT_CHROMA_KHZ;
    if (signal->system != SYSTEM_NONE && signal->kind != PORT_COMPONENT &&
        signal->timing.width <= MAX_CARRIER_WIDTH) {
        analog->sent = &systems[signal->system];
        analog->expected =
            registers->system == SYSTEM_NONE ? analog->sent : &systems[registers->system];
        luma_khz = signal->kind == PORT_SVIDEO ? SVIDEO_LUMA_KHZ : analog->sent->luma_khz;
        chroma_khz = CHROMA_KHZ;
        tune_oscillator(&analog->sender, analog->sent, &signal->timing);
        tune_oscillator(&analog->receiver, analog->expected, &signal->timing);
    }
    analog->luma_band = low_pass_of(luma_khz);
    analog->chroma_band = low_pass_of(chroma_khz);
    analog->encoder = conversion_from_rgb(signal->bits, coding_of(signal, analog->sent));
    analog->decoder = conversion_to_rgb(coding_of(signal, analog->expected), DECODED_BITS);
    for (int i = 0; i < COUNT_OF(analog->sines); i++)
        analog->sines[i] = (int16_t)wave_sine((uint32_t)i << (32 - CARRIER_TABLE_BITS));
}

/* One line on its way. It runs on for MARGIN samples to each side of the picture, so that the
 * decoder's filters meet an unbroken subcarrier there. */
enum { MARGIN = KERNEL_REACH };

_Static_assert((int)WAVE_BITS == (int)MIX_BITS, "a wave is a weight");

typedef struct {
    const Analog *analog;
    const DecodeKernels *kernels;
    int width, y;
    int16_t *wire[3], *spare[3];
    int16_t *sine, *cosine; /* The subcarrier, as tuned for this line. */
} Scan;

/* Kernels run from the start of the left margin to the end of the right one. */
static void mix(const Scan *scan, int16_t *to, const int16_t *a, const int16_t *a_weights,
                const int16_t *b, const int16_t *b_weights) {
    scan->kernels->mix(to - MARGIN, a - MARGIN, a_weights - MARGIN, b - MARGIN, b_weights - MARGIN,
                       scan->width + 2 * MARGIN);
}

/* The weights are in 1/WAVE_PEAK. */
static void add(const Scan *scan, int16_t *to, const int16_t *a, int a_weight, const int16_t *b,
                int b_weight) {
    scan->kernels->add(to - MARGIN, a - MARGIN, a_weight, b - MARGIN, b_weight,
                       scan->width + 2 * MARGIN);
}

static void amplify(const Scan *scan, int16_t *samples, int numerator, int denominator) {
    add(scan, samples, samples, scale_int(WAVE_PEAK, numerator, denominator), samples, 0);
}

static void filter(const Scan *scan, int16_t *to, const int16_t *from, const LowPass *band) {
    scan->kernels->low_pass((uint16_t *)to, (const uint16_t *)from, band, scan->width);
    samples_extend((uint16_t *)to, scan->width);
}

/* Counted in the order of sending: one field, then the other. */
static int line_number(const Scan *scan) {
    const Timing *timing = &scan->analog->signal.timing;
    int y = scan->y;
    return timing->interlaced ? y / 2 + y % 2 * (timing_vtotal(timing) + 1) / 2 : y;
}

static uint32_t line_phase(const Scan *scan, const ColourSystem *system) {
    const Timing *timing = &scan->analog->signal.timing;
    return wave_phase((int64_t)line_number(scan) * timing_htotal(timing) * system->carrier_hz,
                      timing->clock_hz);
}

/* Turns an oscillator's waves on to this line's phase. */
static void tune_line(const Scan *scan, const struct Oscillator *oscillator,
                      const ColourSystem *system) {
    uint32_t phase = line_phase(scan, system);
    const int16_t *sine = oscillator->sine + MARGIN, *cosine = oscillator->cosine + MARGIN;
    add(scan, scan->sine, sine, wave_cosine(phase), cosine, wave_sine(phase));
    add(scan, scan->cosine, cosine, wave_cosine(phase), sine, -wave_sine(phase));
}

/* PAL turns V over on every other line. */
static int v_sign(const Scan *scan) {
    return scan->analog->sent->modulation == MODULATION_PAL && line_number(scan) % 2 ? -1 : 1;
}

/* Puts the line's luma, Cb and Cr on the three wires, each within its bandwidth. */
static void send_components(const Scan *scan, const Shot *shot) {
    const Analog *analog = scan->analog;
    Line spare = {
        {(uint16_t *)scan->spare[0], (uint16_t *)scan->spare[1], (uint16_t *)scan->spare[2]}};
    scan->kernels->convert(spare, shot_line(shot, scan->y, spare), &analog->encoder, scan->width);
    for (int i = 0; i < 3; i++) {
        samples_extend(spare.plane[i], scan->width);
        filter(scan, scan->wire[i], scan->spare[i], i ? &analog->chroma_band : &analog->luma_band);
    }
}

/* Both modulators leave the chroma signal in spare[0]. */
static void modulate_quadrature(const Scan *scan) {
    amplify(scan, scan->wire[1], U_PER_CB, 1000);
    amplify(scan, scan->wire[2], v_sign(scan) * V_PER_CR, 1000);
    mix(scan, scan->spare[0], scan->wire[1], scan->sine, scan->wire[2], scan->cosine);
}

static void detect_quadrature(const Scan *scan) {
    amplify(scan, scan->wire[1], 1000, U_PER_CB);
    amplify(scan, scan->wire[2], v_sign(scan) * 1000, V_PER_CR);
}

/* 0 on a SECAM line that carries Cb, and 1 on one that carries Cr. */
static int secam_turn(const Scan *scan) {
    return line_number(scan) % 2;
}

static int64_t step_of(const Scan *scan, int hz) {
    return divide_rounded(hz * (INT64_C(1) << 32), scan->analog->signal.timing.clock_hz);
}

static void modulate_frequency(const Scan *scan) {
    int turn = secam_turn(scan);
    int64_t rest = step_of(scan, secam_lines[turn].rest_hz);
    int64_t swing = step_of(scan, secam_lines[turn].swing_hz) / WHITE;
    uint32_t phase = line_phase(scan, scan->analog->sent);
    for (int x = -MARGIN; x < scan->width + MARGIN; x++) {
        phase += (uint32_t)(rest + swing * scan->wire[1 + turn][x]);
        scan->spare[0][x] = scan->analog->sines[phase >> (32 - CARRIER_TABLE_BITS)];
    }
    amplify(scan, scan->spare[0], SECAM_AMPLITUDE, WAVE_PEAK);
}

/* The colour is in how fast the two parts turn. It goes to the wire of the line's own component. */
static void detect_frequency(const Scan *scan) {
    int turn = secam_turn(scan);
    int rest = (int)step_of(scan, secam_lines[turn].rest_hz - scan->analog->expected->carrier_hz);
    int swing = (int)(step_of(scan, secam_lines[turn].swing_hz) / WHITE);
    scan->kernels->discriminate(scan->spare[0], scan->wire[1], scan->wire[2], rest, swing,
                                scan->width);
    scan->spare[0][0] = scan->spare[0][1];
    samples_extend((uint16_t *)scan->spare[0], scan->width);
    filter(scan, scan->wire[1 + turn], scan->spare[0], &scan->analog->chroma_band);
}

/* Leaves the two parts of whatever lies round the subcarrier on wires 1 and 2. */
static void demodulate(const Scan *scan, const int16_t *signal) {
    mix(scan, scan->spare[1], signal, scan->sine, signal, scan->sine);
    mix(scan, scan->spare[2], signal, scan->cosine, signal, scan->cosine);
    for (int i = 1; i < 3; i++)
        filter(scan, scan->wire[i], scan->spare[i], &scan->analog->chroma_band);
}

/* Demodulates wire 0 and takes what it finds out of it, fine luma detail and all. */
static void notch(const Scan *scan) {
    demodulate(scan, scan->wire[0]);
    mix(scan, scan->spare[1], scan->wire[1], scan->sine, scan->wire[2], scan->cosine);
    add(scan, scan->wire[0], scan->wire[0], WAVE_PEAK, scan->spare[1], -WAVE_PEAK);
}

/* A 75-ohm source gives twice the voltage into an open end. */
static void cross_cable(const Scan *scan, int wire, int16_t *samples) {
    if (scan->analog->unterminated >> wire & 1)
        scan->kernels->overload(samples - MARGIN, HEADROOM, scan->width + 2 * MARGIN);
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
        for (int i = 0; i < 3; i++)
            cross_cable(scan, i, scan->wire[i]);
        return;
    }
    bool secam = analog->sent->modulation == MODULATION_SECAM;
    bool composite = analog->signal.kind == PORT_COMPOSITE;
    int16_t *luma = scan->wire[0], *chroma = scan->spare[0];
    tune_line(scan, &analog->sender, analog->sent);
    (secam ? modulate_frequency : modulate_quadrature)(scan);
    /* Luma near the subcarrier would capture a frequency detector, so SECAM's coder traps it. */
    for (int pass = 0; secam && composite && pass < SECAM_TRAPS; pass++)
        notch(scan);
    if (composite)
        add(scan, luma, luma, WAVE_PEAK, chroma, WAVE_PEAK);
    cross_cable(scan, 0, luma);
    cross_cable(scan, 1, chroma);

    if (analog->expected != analog->sent)
        tune_line(scan, &analog->receiver, analog->expected);
    if (composite)
        notch(scan);
    else
        demodulate(scan, chroma);
    if (finds_colour(analog->sent, analog->expected)) {
        (secam ? detect_frequency : detect_quadrature)(scan);
    } else {
        amplify(scan, scan->wire[1], 0, 1);
        amplify(scan, scan->wire[2], 0, 1);
    }
}

/* Each field's lines take two sets of wires by turns. */
enum { SPARE_LINE, CARRIER_LINE, WIRE_LINES };

_Static_assert(WIRE_LINES + 4 <= FRONT_END_WORK_LINES, "there is room for them");

static Line wires_of(const Analog *analog, int y, const FrontEndWork *work) {
    return frame_line(&work->lines, WIRE_LINES + y % (2 * field_step(&analog->signal.timing)));
}

static Scan scan_of(const Analog *analog, const DecodeKernels *kernels, int y,
                    const FrontEndWork *work) {
    Line carrier = frame_line(&work->lines, CARRIER_LINE);
    Scan scan = {
        .analog = analog,
        .kernels = kernels,
        .width = analog->signal.timing.width,
        .y = y,
        .sine = (int16_t *)carrier.plane[0],
        .cosine = (int16_t *)carrier.plane[1],
    };
    for (int i = 0; i < 3; i++) {
        scan.wire[i] = (int16_t *)wires_of(analog, y, work).plane[i];
        scan.spare[i] = (int16_t *)frame_line(&work->lines, SPARE_LINE).plane[i];
    }
    return scan;
}

Line analog_line(const Analog *analog, const DecodeKernels *kernels, const Shot *shot, int y,
                 Line to, FrontEndWork *work) {
    Line wires = wires_of(analog, y, work);
    Scan scan = scan_of(analog, kernels, y, work);
    transmit(&scan, shot);
    if (analog->sent && analog->sent->modulation == MODULATION_SECAM) {
        /* The other component comes from the field's line before, out of the delay line. */
        int step = field_step(&analog->signal.timing), other = 2 - secam_turn(&scan);
        Scan before = scan_of(analog, kernels, y < step ? y + step : y - step, work);
        if (work->left_over[y % step] != before.y)
            transmit(&before, shot);
        work->left_over[y % step] = y;
        wires.plane[other] = (uint16_t *)before.wire[other];
    }
    kernels->convert(to, wires, &analog->decoder, scan.width);
    return to;
}
