#include "core/base/clock.h"
#include "core/base/text.h"
#include "test/support/suite.h"

typedef struct {
    Clock *clock;
    Text *log;
    char name;
    Event event;
} Alarm;

static void ring(void *context) {
    Alarm *alarm = context;
    text_add(alarm->log, "%c%d ", alarm->name, (int)alarm->clock->now);
}

TEST_EACH(events_fire_in_time_order_and_ties_in_the_order_scheduled, 40) {
    static const Duration delays[] = {30, 10, 30, 20, 5};
    char fired[64];
    Text log = TEXT_IN(fired);
    Clock clock = {0};
    Alarm alarms[COUNT_OF(delays)];
    for (int i = 0; i < COUNT_OF(delays); i++) {
        alarms[i] = (Alarm){&clock, &log, (char)('a' + i), event_calling(ring, &alarms[i])};
        clock_schedule(&clock, &alarms[i].event, delays[i]);
    }
    clock_cancel(&clock, &alarms[3].event);
    clock_schedule(&clock, &alarms[4].event, 30);

    Duration slice = _i + 1;
    while (clock.now < 40)
        clock_run_until(&clock, clock.now + slice);
    ck_assert_str_eq(fired, "b10 a30 c30 e30 ");
    ck_assert_int_eq(clock_next(&clock), NEVER);
}
