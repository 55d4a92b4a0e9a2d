/* The log of a live rig's serial traffic: the last lines for a window, and a stream for a file.
 *
 * A run of bytes dropped for one reason is one line. A reader that falls behind loses lines, which
 * are counted, and never holds up the board.
 */
#pragma once

#include "core/base/error.h"
#include "core/base/log.h"

typedef enum { LOG_NOTHING, LOG_TROUBLE, LOG_EVERYTHING } LogDetail;

/* Where the lines of any number of live rigs go. */
typedef struct {
    int fd;
    const char *name;
    LogDetail detail;
    int64_t lines_missed;
    int failure; /* An errno, which ends the stream. */
} LogStream;

enum { TRAFFIC_LINES = 256, TRAFFIC_LINE_BYTES = 32 };

typedef struct {
    LogKind kind;
    Time time;
    char port[16];   /* Its name, on a board with several. */
    char bytes[160]; /* In BYTES notation. Both texts are printable. */
    char meaning[256];
} TrafficLine;

/* Zeroed, it is empty and has no stream. */
typedef struct {
    TrafficLine *lines;
    int64_t count; /* Of all the lines so far. */
    LogStream *stream;
    int number; /* Which of several live rigs, from 1; or 0. */
    /* The run of dropped bytes that is not a line yet. */
    TrafficLine run;
    uint8_t run_bytes[TRAFFIC_LINE_BYTES];
    size_t run_length;
} Traffic;

void traffic_free(Traffic *traffic);
void traffic_add(Traffic *traffic, const LogEntry *entry, const char *port_name);
/* Ends a run of dropped bytes. */
void traffic_flush(Traffic *traffic);
/* Line `index` of `count`, or NULL once it is no longer kept. */
const TrafficLine *traffic_line(const Traffic *traffic, int64_t index);
