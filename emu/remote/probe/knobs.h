/* The settings that a probe may turn on a real board, and the promise to put each one back.
 *
 * They only change how the picture or the menu looks. None touches power, the backlight, the
 * panel's timing or pins, the input, sound or the serial line. Nor do they include the colour
 * gains, since writing one might replace the owner's own colour temperature.
 */
#pragma once

#include "emu/remote/probe/survey.h"

/* The person at the board. */
typedef struct {
    /* Shows a request and waits until it is done. False if the owner gives up instead. */
    bool (*ask)(void *context, const char *request);
    bool (*interrupts)(void *context);
    void *context;
} Owner;

typedef struct {
    Command command; /* With the board's own width. */
    const Setting *setting;
    Facts *facts;
    int found;   /* The value that it must get back. */
    bool turned; /* It may not have that now. */
} Knob;

typedef struct {
    Survey *survey;
    const Owner *owner;
    Knob *of;
    int count;
    bool stopped; /* No further trial is made, and `error` says why. */
    Error *error;
} Knobs;

/* Reads each one's value. They need knobs_close() even when this stops them. */
void knobs_open(Knobs *knobs, Survey *survey, const Owner *owner, Error *error);
/* False if they were stopped, or one is still turned. The message then has the bytes that put it
 * back, to be sent `when`: "", or " with the source at ...". */
bool knobs_close(Knobs *knobs, const char *when);
/* The first reason is the one that counts. */
void knobs_stop(Knobs *knobs, const char *reason);

/* Known when the board gives the same value twice. */
Measured knob_read(Knobs *knobs, const Knob *knob);
/* These three give the value that the board then has, and do nothing once the knobs are stopped. */
Measured knob_set(Knobs *knobs, Knob *knob, int value);
Measured knob_reset(Knobs *knobs, Knob *knob);
/* One step from the value that was found. Unknown if the board takes no change now. */
Measured knob_nudge(Knobs *knobs, Knob *knob);
/* Writes only if the value is another. A failure stops the knobs. */
void knob_put_back(Knobs *knobs, Knob *knob);

/* All that its digits can spell. */
Span knob_reach(const Knob *knob);
/* Whether every number between two limits is a value, and nothing else is. */
bool setting_is_plain(const Setting *setting);
