/* Telling the host where live rigs are, and serving them with no window. */
#pragma once

#include "emu/live/live.h"

/* Prints each board and its addresses, and then "ready". */
void serve_announce(const Live *live);
/* DVEMU_PORT is the first rig's, and DVEMU_PORT_1, DVEMU_PORT_2 and so on are each one's. */
void serve_export_addresses(const Live *live);
/* Announces, and runs until a signal comes on the file of signals_catch(). Gives the exit status.
 */
int serve_until_stopped(Live *live, int signals);
