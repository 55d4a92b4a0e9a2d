/* The three front ends. Each takes a line of the source's picture through the source's encoder, the
 * cable and the board's receiver, so what is lost on the way is lost here too.
 *
 * A *_line() function gives a read-only line, which may be `to`. It changes nothing but `to` and
 * `work`, so several workers can share a front end.
 */
#pragma once

#include "core/chip/registers.h"
#include "video/kernels/decode.h"
#include "video/kernels/scaler.h"
#include "video/source/source.h"

enum { FRONT_END_WORK_LINES = 6 };

/* One worker's room. A zeroed FrontEndWork is empty. */
typedef struct {
    Frame lines;
    /* Where two lines of a field share their colour, the one that the last call for that field left
     * for the next; or NONE. */
    int left_over[2];
} FrontEndWork;

/* Before each picture. `width` is that of the signal or the result, whichever is more. */
bool front_end_work_begin(FrontEndWork *work, int width, Error *error);

static inline void front_end_work_free(FrontEndWork *work) {
    frame_free(&work->lines);
}

/* From a line to the next of its field. */
static inline int field_step(const Timing *timing) {
    return timing->interlaced ? 2 : 1;
}

/* HDMI, DVI, DisplayPort, SDI and the media player. */
typedef struct {
    Signal signal;
    int bits;              /* Of the result. */
    bool encodes, decodes; /* False where the codes are full-range RGB, or are taken to be. */
    Conversion encoder, decoder;
} Digital;

Digital digital_receiver(const Signal *signal, bool expand_range);
/* Shows any signal as its source sends it, at its own depth. */
Digital digital_monitor(const Signal *signal);
Line digital_line(const Digital *digital, const DecodeKernels *kernels, const Shot *shot, int y,
                  Line to, FrontEndWork *work);

/* VGA. The source holds each pixel's voltage for one of its clocks, and takes most of a clock to
 * move to the next. The converter samples that line by a clock of its own.
 *
 * Not modelled: noise, ringing, jitter. A zeroed Vga is empty.
 */
typedef struct {
    Digital dac;
    AdcRegisters adc;
    Filter sampler; /* Each sample that is kept is a blend of two pixels. */
    ScalerKernels scaler;
    bool aligned;   /* Every sample is one whole pixel, its own. */
    bool amplifies; /* Gain or offset is not neutral. */
    Conversion amplifier;
} Vga;

void vga_tune(Vga *vga, CpuLevel cpu, const Signal *signal, const InputRegisters *registers);
void vga_free(Vga *vga);
/* Lines from the first of the source's picture to the first that the converter keeps. */
int vga_line_shift(const Vga *vga);
/* `y` is a line of the source, and may lie in its blanking. */
Line vga_line(const Vga *vga, const DecodeKernels *kernels, const Shot *shot, int y, Line to,
              FrontEndWork *work);

/* Composite, S-video and component, sampled at the pixel clock.
 *
 * Colour really rides on a subcarrier, by quadrature or by frequency, and a notch decoder takes it
 * off again. Cross-colour and dotted edges come of that. A decoder set to another system finds no
 * burst that it knows, and shows luma alone.
 *
 * Not modelled: dot crawl (the subcarrier's phase is the same in every frame), comb filters, PAL's
 * delay line, SECAM's pre-emphasis, automatic gain.
 */
enum {
    CARRIER_TABLE_BITS = 10,
    MAX_CARRIER_WIDTH = 768, /* A wider raster has no colour system, and goes as component does. */
    CARRIER_SAMPLES = MAX_CARRIER_WIDTH + 2 * LINE_PADDING,
};

typedef struct {
    Signal signal;
    const struct ColourSystem *sent, *expected; /* NULL on component. */
    int unterminated;
    Conversion encoder, decoder;
    LowPass luma_band, chroma_band;
    int16_t sines[1 << CARRIER_TABLE_BITS];
    /* The source's and the decoder's subcarrier along a line that begins at phase 0. */
    struct Oscillator {
        int16_t sine[CARRIER_SAMPLES], cosine[CARRIER_SAMPLES];
    } sender, receiver;
} Analog;

void analog_tune(Analog *analog, const Signal *signal, const InputRegisters *registers);
Line analog_line(const Analog *analog, const DecodeKernels *kernels, const Shot *shot, int y,
                 Line to, FrontEndWork *work);
