/* Shares one serial line among network clients: the board's Ethernet port, or on a board without
 * one its RS-232 port, as behind a serial device server.
 *
 * Only whole commands go onto the line, at its own pace, and each reply goes to whoever asked. So a
 * caller that stops in mid-command, floods, or never reads holds up no other, and loses nothing.
 */
#pragma once

#include "emu/live/endpoints/endpoints.h"
#include "emu/live/live_rig.h"

enum { MOST_UNSENT = 1 << 16 }; /* With more replies than this waiting, a caller's turn passes. */

typedef struct Caller {
    Bytes *commands, *replies;
    bool finished;   /* Even half a command goes onto the line, to be logged. */
    size_t gathered; /* So many of its commands' bytes have a step waiting for them. */
    struct Caller *next;
} Caller;

/* Attach it before the endpoints that use it. It selects the network on a board that has one. */
SharedLine *shared_line_attach(LiveRig *live_rig);
void shared_line_join(SharedLine *shared_line, Caller *caller);
void shared_line_leave(SharedLine *shared_line, Caller *caller);
/* Whether a command of the caller's still waits, or its reply does. */
bool shared_line_owes(const SharedLine *shared_line, const Caller *caller);
