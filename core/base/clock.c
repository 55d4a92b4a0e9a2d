#include "core/base/clock.h"

void clock_cancel(Clock *clock, Event *event) {
    if (!event->pending)
        return;
    Event **link = &clock->queue;
    while (*link != event)
        link = &(*link)->next;
    *link = event->next;
    event->pending = false;
}

void clock_schedule(Clock *clock, Event *event, Duration delay) {
    clock_cancel(clock, event);
    event->when = clock->now + delay;
    event->pending = true;
    Event **link = &clock->queue;
    while (*link && (*link)->when <= event->when)
        link = &(*link)->next;
    event->next = *link;
    *link = event;
}

Time clock_next(const Clock *clock) {
    return clock->queue ? clock->queue->when : NEVER;
}

void clock_run_until(Clock *clock, Time until) {
    while (clock->queue && clock->queue->when <= until) {
        Event *event = clock->queue;
        clock->queue = event->next;
        clock->now = event->when;
        event->pending = false;
        event->fire(event->context);
    }
    if (until > clock->now)
        clock->now = until;
}
