/* The ways in which a host reaches a live rig. Each attaches itself and notes its address there. */
#pragma once

#include "emu/live/live_rig.h"
#include "io/ports/pty.h"
#include "io/ports/socket.h"

enum { MAX_CLIENTS = 64, MAX_CONTROL_LINE = 1 << 20 };

/* The board's nth RS-232 port. `link` may be NULL. With `any_baud` a client's rate is ignored. */
bool endpoint_open_pty(LiveRig *live_rig, PtyWatcher *watcher, int nth, const char *link,
                       bool any_baud, Error *error);
/* Its first RS-232 port on a real UART, which may be unplugged and come back. */
bool endpoint_open_serial(LiveRig *live_rig, const char *device, Error *error);
/* The same port over RFC 2217. The flag must outlive the endpoint. */
bool endpoint_open_rfc2217(LiveRig *live_rig, SocketAddress address, const bool *any_baud,
                           Error *error);
/* One step a line, and one answer a line. */
bool endpoint_open_control(LiveRig *live_rig, const char *path, Error *error);

/* The raw command stream and the browser page share one line, through its shared line. */
typedef struct SharedLine SharedLine;

bool endpoint_open_tcp(LiveRig *live_rig, SharedLine *shared_line, SocketAddress address,
                       Error *error);
bool endpoint_open_web(LiveRig *live_rig, SharedLine *shared_line, SocketAddress address,
                       Error *error);
