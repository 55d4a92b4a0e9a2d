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

#include "emu/live/live_rig.h"
#include "io/ports/socket.h"

typedef struct Live Live;

enum { MAX_LIVE_RIGS = 256 };

typedef struct {
    bool wanted;
    SocketAddress address;
} NetworkPlan;

/* Where the host is to find one rig. An empty path asks for nothing; there is always a pty. */
typedef struct {
    Path pty, second_pty; /* Links to make. */
    Path serial, control, recording;
    NetworkPlan tcp, http, rfc2217;
    BytesList sends; /* Once it has settled. The live rig takes them over. */
} RigPlan;

typedef struct {
    RigPlan *rigs;
    int speed;
    bool any_baud;
    bool updates_goldens;
    const char *out; /* The folder for the pictures of failed `golden` steps, or NULL. */
    const char *log; /* A file to append to, or NULL for stderr. */
    LogDetail log_detail;
    bool always_records; /* Keep a recording even where there is no file for it. */
} LivePlan;

/* Takes the rigs over, even when it fails. Each settles, and then its endpoints open. */
Live *live_new(Rig **rigs, int count, const LivePlan *plan, Error *error);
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
