#include <string.h>

#include "emu/remote/probe/trials.h"

static bool agree(Measured a, Measured b) {
    return a.known && b.known && a.value == b.value;
}

/* From two values, since a board that ignores the reset answers with the one that it has. */
static void try_default(Knobs *knobs, Knob *knob) {
    Measured first = knob_reset(knobs, knob);
    if (agree(knob_set(knobs, knob, knob->found), (Measured){true, knob->found}) &&
        agree(first, knob_reset(knobs, knob)))
        knob->facts->factory_value = first;
}

/* A board that ignores a number out of range, and does not clamp it, stays where it was. Then the
 * ends are equal, or the low one is not the same twice. */
static void try_limits(Knobs *knobs, Knob *knob) {
    Span reach = knob_reach(knob);
    Measured min = knob_set(knobs, knob, reach.min);
    Measured max = knob_set(knobs, knob, reach.max);
    if (!agree(min, knob_set(knobs, knob, reach.min)) || !max.known || min.value >= max.value)
        return;
    knob->facts->min = min;
    knob->facts->max = max;
    knob->facts->limits_tried = true;
}

bool try_ranges(Survey *survey, const Owner *owner, Error *error) {
    Knobs knobs;
    knobs_open(&knobs, survey, owner, error);
    for (int i = 0; i < knobs.count && !knobs.stopped; i++) {
        Knob *knob = &knobs.of[i];
        bool has_reset = strchr(knob->command.forms, 'r');
        bool needs_limits =
            setting_is_plain(knob->setting) && !(knob->facts->min.known && knob->facts->max.known);
        if ((has_reset || needs_limits) && knob_nudge(&knobs, knob).known) {
            if (has_reset)
                try_default(&knobs, knob);
            if (needs_limits)
                try_limits(&knobs, knob);
        }
        knob_put_back(&knobs, knob);
    }
    /* On a real board, one setting may have moved another. */
    for (int i = 0; i < knobs.count; i++) {
        Measured now = knob_read(&knobs, &knobs.of[i]);
        if (!now.known && knobs.stopped)
            break;
        if (!agree(now, (Measured){true, knobs.of[i].found}))
            knob_put_back(&knobs, &knobs.of[i]);
    }
    return knobs_close(&knobs, "");
}
