#include "core/firmware/picture/auto_adjust.h"

#include <stdlib.h>

enum {
    WHITE = 1023,
    CLOCK_SEARCH = 3,     /* Samples a line, to each side of the estimate. */
    LEAST_CONTRAST = 256, /* Between the darkest and brightest level, for the gain to be set. */
};

AdcRegisters adc_nominal(const Timing *timing) {
    return (AdcRegisters){
        .width = timing->width,
        .height = timing->height,
        .htotal = timing_htotal(timing),
        .phase = ADC_PHASES / 2,
        .x_start = timing->hsync + timing->hback,
        .y_start = timing->vsync + timing->vback,
        .gain = {UNITY, UNITY, UNITY},
    };
}

typedef struct {
    const AdcProbe *probe;
    int port;
    AdcRegisters adc;
} Search;

static AdcMeasurement measure(const Search *search, int htotal, int phase) {
    AdcRegisters trial = search->adc;
    trial.htotal = htotal;
    trial.phase = phase;
    AdcMeasurement result = {0};
    search->probe->measure(search->probe->context, search->port, &trial, &result);
    return result;
}

/* Only at the right clock do all the picture's edges go soft together as the phase turns. */
static int64_t coherence(const Search *search, int htotal) {
    int64_t least = INT64_MAX, most = 0;
    for (int phase = 0; phase < ADC_PHASES; phase += ADC_PHASES / 4) {
        int64_t detail = measure(search, htotal, phase).detail;
        least = detail < least ? detail : least;
        most = detail > most ? detail : most;
    }
    return most - least;
}

/* The clock at which the lit part of a line is as wide as the mode, or NONE if it cannot be. */
static int find_clock(const Search *search, const AdcMeasurement *first) {
    int present = search->adc.htotal;
    int estimate = scale_int(present, search->adc.width, first->right - first->left + 1);
    /* No mode has this much blanking. */
    if (estimate > search->adc.width * 3 / 2)
        return NONE;
    int best = estimate;
    int64_t most = -1;
    for (int i = 0; i <= 2 * CLOCK_SEARCH; i++) {
        int htotal = estimate + (i % 2 ? -(i + 1) / 2 : i / 2);
        int64_t found = coherence(search, htotal);
        if (found > most) {
            most = found;
            best = htotal;
        }
    }
    /* The clock was right already, so the picture has dark sides. */
    if (abs(present - estimate) > CLOCK_SEARCH && coherence(search, present) > most)
        return NONE;
    return best;
}

/* The sharpest phase lies on a plateau, so look for the softest and go half a period from it. */
static int find_phase(const Search *search, int htotal) {
    int softest = 0;
    int64_t least = measure(search, htotal, softest).detail;
    for (int step = ADC_PHASES / 2; step > 0; step /= 2) {
        int centre = softest;
        for (int side = -1; side <= 1; side += 2) {
            int phase = (centre + side * step + ADC_PHASES) % ADC_PHASES;
            int64_t detail = measure(search, htotal, phase).detail;
            if (detail < least) {
                least = detail;
                softest = phase;
            }
        }
    }
    return (softest + ADC_PHASES / 2) % ADC_PHASES;
}

bool auto_adjust_geometry(const AdcProbe *probe, int port, AdcRegisters *adc) {
    Search search = {probe, port, *adc};
    AdcMeasurement first = measure(&search, adc->htotal, adc->phase);
    int htotal = first.has_picture ? find_clock(&search, &first) : NONE;
    if (htotal == NONE)
        return false;
    int phase = find_phase(&search, htotal);
    AdcMeasurement last = measure(&search, htotal, phase);
    adc->htotal = htotal;
    adc->phase = phase;
    adc->x_start = last.left;
    /* Where the top or bottom is dark, move no further than it takes to keep every lit line. */
    adc->y_start = min_int(max_int(adc->y_start, last.bottom - adc->height + 1), last.top);
    return true;
}

bool auto_adjust_gain(const AdcProbe *probe, int port, AdcRegisters *adc) {
    Search search = {probe, port, *adc};
    for (int i = 0; i < 3; i++) {
        search.adc.gain[i] = UNITY;
        search.adc.offset[i] = 0;
    }
    AdcMeasurement seen = measure(&search, adc->htotal, adc->phase);
    for (int i = 0; i < 3; i++) {
        int contrast = seen.highest[i] - seen.lowest[i];
        if (!seen.has_picture || contrast < LEAST_CONTRAST)
            return false;
        search.adc.gain[i] = scale_int(UNITY, WHITE, contrast);
        search.adc.offset[i] = -scale_int(seen.lowest[i], search.adc.gain[i], UNITY);
    }
    *adc = search.adc;
    return true;
}
