/* A logic analyser on a rig: the panel's connectors and the serial line, into a VCD. */
#pragma once

#include "emu/rig/rig.h"
#include "io/media/vcd.h"
#include "video/link/line.h"

typedef enum {
    SIGNALS_POWER,  /* Supply, link, training, backlight enable and PWM. */
    SIGNALS_UART,   /* Both wires of the serial port. */
    SIGNALS_SYNCS,  /* DE, HS and VS, through one frame. */
    SIGNALS_LANES,  /* Every pair or wire, bit by bit, through one line. */
    SIGNALS_VALUES, /* Lane words and voltages, which not every viewer reads. */
} SignalGroup;

extern const char *const signal_group_names[];

typedef struct {
    Rig *rig;
    unsigned groups; /* A mask of SignalGroup. */
    Vcd vcd;
    RigListener listener;
    int first_pin, first_voltage, board_rx, board_tx; /* Signals. */
    Time rx_free;            /* When the host's last byte will be across. */
    BacklightPins backlight; /* Since `backlight_since`. */
    Time backlight_since;
} Analyser;

/* From now on it records the slow signals. It must not move in memory. */
void analyser_attach(Analyser *analyser, Rig *rig, unsigned groups);
/* Adds the fast ones: a frame that begins at `frame_start`, and one of its lines. */
void analyser_add_frame(Analyser *analyser, const LinkLine *line, Time frame_start);
void analyser_write(Analyser *analyser, Bytes *text);
void analyser_detach(Analyser *analyser);

static inline bool analyser_shows(const Analyser *analyser, SignalGroup group) {
    return analyser->groups >> group & 1;
}
