/* One rig on the host's clock, with its steps in progress, its log and its recording.
 *
 * Virtual time follows the host's at some speed, in whole microseconds from the moment at which the
 * rig first settled. A scenario can wait for exactly such times, so a recording replays exactly.
 */
#pragma once

#include "emu/live/darkroom.h"
#include "emu/live/recorder.h"
#include "emu/live/traffic.h"
#include "io/host/poller.h"

typedef struct LiveRig LiveRig;

/* A way for the host to reach a live rig: a pty, a serial port, a socket. */
typedef struct Endpoint {
    /* Moves what can be moved without blocking. Gives the host time until it is next needed even
     * if no file stirs, or NEVER. */
    Duration (*work)(struct Endpoint *endpoint);
    /* A byte of a reply to any endpoint, never to a step. May be NULL. */
    void (*received)(struct Endpoint *endpoint, int serial_port, uint8_t byte);
    void (*close)(struct Endpoint *endpoint);
    /* Takes in all that the host has written so far, however much. May be NULL. */
    void (*gather)(struct Endpoint *endpoint);
    /* Puts what it can onto the line. True while gathered bytes still wait. May be NULL. */
    bool (*feed)(struct Endpoint *endpoint);
    LiveRig *live_rig;
    struct Endpoint *next;
} Endpoint;

/* `error` is NULL for a step that went well. */
typedef void StepDone(void *context, const Step *step, const Error *error);

/* Where the host finds a live rig. Each is "" when there is none. */
typedef struct {
    char pty[64], second_pty[64]; /* The devices: "/dev/pts/3". */
    Path pty_link, control;
    char tcp[80], http[80], rfc2217[80]; /* "127.0.0.1:5000" */
} Addresses;

struct LiveRig {
    Rig *rig;
    Addresses addresses;
    Traffic traffic;
    Recorder *recorder; /* Or NULL. */
    int speed;
    bool paused;
    int restarts;    /* By a swap of rigs, or a `reset`. */
    BytesList sends; /* What follows each fresh start. */

    Poller *poller;
    Endpoint *endpoints;
    const Endpoint *last_writer[MAX_SERIAL_PORTS];
    Label last_label;
    Stepper stepper;
    Darkroom darkroom;
    struct RunningStep *steps;
    RigListener listener;
    Time origin;
    Time host_anchor, rig_anchor; /* Two moments that count as the same. */
};

/* Takes the rig over and lets it settle. A live rig must not move in memory. */
void live_rig_init(LiveRig *live_rig, Rig *rig, Poller *poller, bool records);
void live_rig_free(LiveRig *live_rig);
/* Puts a new rig, of any board, on the same ptys and sockets. It settles at once, the old one is
 * freed, and the recording starts again. */
void live_rig_swap_rig(LiveRig *live_rig, Rig *rig);
/* Sends `sends`, and lets the rig settle after each. */
void live_rig_send_first_commands(LiveRig *live_rig);
/* Takes the endpoint over. Those attached later work earlier in each turn. */
void live_rig_attach(LiveRig *live_rig, Endpoint *endpoint);
/* Gives the host time until it is next needed, or NEVER. */
Duration live_rig_work(LiveRig *live_rig);

/* Begins a step, and takes its document over. Steps run side by side, each for as long as it lasts.
 * `done` may be NULL; it is called once, perhaps before this returns, unless this fails. A step
 * that somebody so waits for runs the clock itself if that is stopped, as in a scenario. */
bool live_rig_step(LiveRig *live_rig, Json *json, StepDone *done, void *context, Error *error);
/* The same for a tree that the program built, which it takes over. */
bool live_rig_apply(LiveRig *live_rig, cJSON *step, Error *error);
/* Makes sure that nothing calls back with this context. */
void live_rig_forget(LiveRig *live_rig, const void *context);

void live_rig_set_speed(LiveRig *live_rig, int speed);
void live_rig_pause(LiveRig *live_rig, bool paused);
/* Jumps ahead in virtual time, paused or not. */
void live_rig_skip(LiveRig *live_rig, Duration duration);
void live_rig_skip_frame(LiveRig *live_rig);
void live_rig_skip_until_settled(LiveRig *live_rig);

/* Has each endpoint feed the line. True while any has gathered bytes left. */
bool live_rig_feed(LiveRig *live_rig);
/* Whether the fault `removed` has taken the host's ports away. */
bool live_rig_port_removed(const LiveRig *live_rig);
/* Host bytes from an endpoint, which may be NULL. */
void live_rig_write(LiveRig *live_rig, const Endpoint *from, int serial_port, const uint8_t *data,
                    size_t length);
void live_rig_log(LiveRig *live_rig, LogKind kind, const char *format, ...) PRINTF_LIKE(3);
/* The board's nth RS-232 port, counted from 0, and its Ethernet port. NONE if it lacks it. */
int live_rig_wired_port(const LiveRig *live_rig, int nth);
int live_rig_network_port(const LiveRig *live_rig);
