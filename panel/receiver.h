/* A locked panel's way from the wires to its pixels: cable, latches, unpacking and rows.
 *
 * The panel counts clocks from the start of DE and deals what each channel carries to its columns
 * by its own channels and divisions. A line that is too long is cut off, and one that is too short
 * runs into blanking, which is zeros. Its gate driver steps a row for every line, blanking too, so
 * a frame that is too short is followed by a black band and the top of the next.
 */
#pragma once

#include "panel/panel.h"
#include "panel/unpack/route.h"
#include "panel/unpack/unpack.h"

/* A zeroed Receiver is ready to be tuned. */
typedef struct {
    RouteKernels kernels;
    UnpackKernel *kernel;
    UnpackSetting setting;
    int width, height;
    LaneLayout layout; /* The panel's own. */
    LaneLayout wires;  /* The board's. */
    /* The board's channels in sections of the panel's size, which they are first moved to. */
    LaneLayout regrouped;
    int planes;        /* That the link uses. */
    int lines, vtotal; /* Of the signal. */
    unsigned scan;
    bool wrong_edge; /* TTL is latched as it changes. */
    /* A plane is direct when every column's word lies at its own index and arrives whole. Any other
     * starts as zeros, and the splices add what the wires carry. */
    bool direct[3];
    Frame ones;
    struct Splice *splices;
    int splice_count;
} Receiver;

/* The panel is locked to these pins. */
bool receiver_tune(Receiver *receiver, const PanelView *panel, const PanelPins *pins, CpuLevel cpu,
                   Error *error);
void receiver_free(Receiver *receiver);

/* The words as the panel latches them, by column. Each plane is that of `words` or of a spare. The
 * spares are as wide as both the signal and the panel. */
Line receiver_latch(const Receiver *receiver, Line words, const Line spares[2]);

static inline void receiver_unpack(const Receiver *receiver, Line pixels, Line latched) {
    receiver->kernel(pixels, latched, receiver->width, &receiver->setting);
}

/* The row of the glass that the gate driver reaches at that step, and the reverse. */
static inline int receiver_row_at(const Receiver *receiver, int step) {
    return receiver->scan & SCAN_FLIPPED ? receiver->height - 1 - step : step;
}

/* The line of the signal that this row shows, or NONE for blanking. */
static inline int receiver_line_of_row(const Receiver *receiver, int row) {
    int line = receiver_row_at(receiver, row) % receiver->vtotal;
    return line < receiver->lines ? line : NONE;
}
