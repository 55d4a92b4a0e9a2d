/* One rig on the host's clock, with its steps in progress, its log and its recording.
 *
 * Virtual time follows the host's at some speed, in whole microseconds from the moment at which the
 * rig first settled. A scenario can wait for exactly such times, so a recording replays exactly.
 */
#pragma once

#include "emu/live/recorder.h"
#include "emu/live/traffic.h"
#include "emu/steps/step.h"
#include "io/host/poller.h"

enum { SPEED_REAL = 1000, SPEED_MAX = 0 }; /* Otherwise a factor, in thousandths. */

typedef struct Station Station;

/* A way for the host to reach a station: a pty, a serial port, a socket. */
typedef struct Endpoint {
    /* Moves what can be moved without blocking. Gives the host time until it is next needed even
     * if no file stirs, or NEVER. */
    Duration (*work)(struct Endpoint *endpoint);
    void (*received)(struct Endpoint *endpoint, int serial_port, uint8_t byte); /* May be NULL. */
    void (*close)(struct Endpoint *endpoint);
    Station *station;
    struct Endpoint *next;
} Endpoint;

/* `error` is NULL for a step that went well, and `value` for one without a result. */
typedef void StepDone(void *context, const cJSON *value, const Error *error);

/* Where the host finds a station. Each is "" when there is none. */
typedef struct {
    char pty[64], second_pty[64]; /* The devices: "/dev/pts/3". */
    Path pty_link, control;
    char tcp[80], http[80]; /* "127.0.0.1:5000" */
} Addresses;

struct Station {
    Rig *rig;
    Addresses addresses;
    Traffic traffic;
    Recorder *recorder; /* Or NULL. */
    int speed;
    bool paused;
    int rigs_swapped;

    Poller *poller;
    Endpoint *endpoints;
    const Endpoint *last_writer[MAX_SERIAL_PORTS];
    Stepper stepper;
    struct RunningStep *steps;
    RigListener listener;
    Time origin;
    Time host_anchor, rig_anchor; /* Two moments that count as the same. */
};

/* Takes the rig over and lets it settle. A station must not move in memory. */
void station_init(Station *station, Rig *rig, Poller *poller, bool records);
void station_free(Station *station);
/* Puts a new rig, of any board, on the same ptys and sockets. It settles at once, the old one is
 * freed, and the recording starts again. */
void station_swap_rig(Station *station, Rig *rig);
/* Takes the endpoint over. */
void station_attach(Station *station, Endpoint *endpoint);
/* Gives the host time until it is next needed, or NEVER. */
Duration station_work(Station *station);

/* Begins a step, and takes its document over. Steps run side by side, each for as long as it lasts.
 * `done` may be NULL; it is called once, perhaps before this returns, unless this fails. */
bool station_step(Station *station, Json *json, StepDone *done, void *context, Error *error);
/* The same for a tree that the program built, which it takes over. */
bool station_apply(Station *station, cJSON *step, Error *error);
/* Makes sure that nothing calls back with this context. */
void station_forget(Station *station, const void *context);

void station_set_speed(Station *station, int speed);
void station_pause(Station *station, bool paused);
/* Jumps ahead in virtual time, paused or not. */
void station_skip(Station *station, Duration duration);
void station_skip_frame(Station *station);
void station_skip_until_settled(Station *station);

/* Host bytes from an endpoint, which may be NULL. */
void station_write(Station *station, const Endpoint *from, int serial_port, const uint8_t *data,
                   size_t length);
void station_log(Station *station, LogKind kind, const char *format, ...) PRINTF_LIKE(3);
/* The board's nth RS-232 port, counted from 0, and its Ethernet port. NONE if it lacks it. */
int station_wired_port(const Station *station, int nth);
int station_network_port(const Station *station);
