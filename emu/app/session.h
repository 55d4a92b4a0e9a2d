/* The live rig behind the window. It runs on a thread of its own, so the pty never waits for paint.
 *
 * The window reads a Glance, which is a copy, and changes the rig between session_hold() and
 * session_release().
 */
#pragma once

#include "emu/diagnosis/findings.h"
#include "emu/live/live.h"

enum { GLANCE_LEDS = 8 };

typedef struct {
    Path source; /* "" when nothing is plugged in. */
    Mode mode;
    bool mode_named;
    Signal signal;
    Fit fit;
} PortGlance;

/* A zeroed Glance is empty. It lasts no longer than the rig that it was taken of. */
typedef struct {
    const BoardSpec *spec;
    Scene scene;
    Findings findings; /* Its `setup` has the wiring, the panel and the cable. */
    Findings advice;   /* Its `setup` is the advised one. */
    Sensors sensors;
    PortGlance ports[MAX_PORTS];
    bool supplied;
    PowerState power;
    LedColour leds[GLANCE_LEDS];
    unsigned keys_held;
    ReceiverState receiver;
    int sound_port, sound_gain; /* NONE for silence; in 1/UNITY. */
    Duration frame_time;

    Addresses addresses;
    int speed;
    bool paused;
    int64_t traffic_count;
    TrafficLine traffic[TRAFFIC_LINES]; /* Line n is at n % TRAFFIC_LINES. */
} Glance;

void glance_free(Glance *glance);

typedef struct Session Session;

/* `stirred` is called, on the session's thread, when there may be something new to see. The session
 * ends by itself on a signal; `signals` is from signals_catch(). */
Session *session_start(Live *live, int signals, void (*stirred)(void *context), void *context,
                       Error *error);
void session_stop(Session *session); /* Takes NULL too. */
bool session_has_ended(Session *session);

/* Has the rig catch up with the host's clock, and `stirred` called. */
void session_tick(Session *session);
void session_glance(Session *session, Glance *glance);

LiveRig *session_hold(Session *session);
void session_release(Session *session);
