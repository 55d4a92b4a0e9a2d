/* Virtual time: one 64-bit count of nanoseconds and one queue of events.
 *
 * Events belong to whoever schedules them, so the clock never allocates. Events due at the same
 * moment fire in the order in which they were scheduled, which makes one long run equal to many
 * short ones.
 */
#pragma once

#include "core/base/base.h"

typedef int64_t Time;
typedef int64_t Duration;

#define MICROSECOND INT64_C(1000)
#define MILLISECOND (1000 * MICROSECOND)
#define SECOND (1000 * MILLISECOND)
#define MINUTE (60 * SECOND)
#define HOUR (60 * MINUTE)
#define NEVER INT64_MAX
/* The most that one wait may last, and a rig may run: far short of overflow. */
#define LONGEST_DURATION (HOUR * 24 * 366)
#define END_OF_TIME (100 * LONGEST_DURATION)

typedef struct Event {
    void (*fire)(void *context);
    void *context;
    bool pending;
    Time when;
    struct Event *next;
} Event;

/* A zeroed Clock stands at time zero. */
typedef struct {
    Time now;
    Event *queue;
} Clock;

static inline Event event_calling(void (*fire)(void *context), void *context) {
    return (Event){.fire = fire, .context = context};
}

/* Scheduling a pending event moves it. */
void clock_schedule(Clock *clock, Event *event, Duration delay);
void clock_cancel(Clock *clock, Event *event);
/* When the first event is due, or NEVER. */
Time clock_next(const Clock *clock);
/* Fires every event due up to and including `until`, then stands there. */
void clock_run_until(Clock *clock, Time until);
