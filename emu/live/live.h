/* Rigs in real time, joined to the host: the loop that `serve` and the app share.
 *
 *     for (;;) {
 *         Duration idle = live_work(live);
 *         live_wait(live, idle, NONE);
 *     }
 *
 * Nothing here blocks but live_wait(). Each rig is a LiveRig (emu/live/live_rig.h), through which
 * it is stepped, paced, logged and recorded. All calls belong to one thread at a time, except that
 * live_wait() and live_wake() touch no rig, and so need no lock.
 */
#pragma once

#include "emu/cli/arguments.h"
#include "emu/live/live_rig.h"

typedef struct Live Live;

extern const Option live_options[];

enum { MAX_LIVE_RIGS = 256 };

typedef struct {
    bool records;        /* Keep a recording even without --record. */
    LogDetail to_stderr; /* How much of the traffic to print, unless the options say. */
} LiveDefaults;

/* Takes the rigs over, even when it fails. They are as rig_from_arguments() gives them: this lets
 * each settle, sends --send, and then opens a pty and whatever else live_options ask for. */
Live *live_new(Rig **rigs, int count, const Arguments *arguments, LiveDefaults defaults,
               Error *error);
/* Saves --record, removes links and sockets, and frees the rigs. False when the saving failed. */
bool live_close(Live *live, Error *error);

int live_count(const Live *live);
LiveRig *live_rig_at(const Live *live, int index);

/* Brings every rig up to the host's time, and serves every client. Gives the host time until it is
 * next needed, or NEVER. Call it again after any change to a live rig. */
Duration live_work(Live *live);
/* Sleeps for at most that long: less if a client, live_wake() or `other_fd` (or NONE) stirs. */
void live_wait(const Live *live, Duration at_most, int other_fd);
void live_wake(const Live *live);

/* True once the log cannot be written. A closed pipe leaves the message empty. */
bool live_failed(const Live *live, Error *error);
