/* One pixel, followed through every tap. */
#pragma once

#include "emu/app/ui/ui.h"
#include "emu/rig/scene.h"

typedef struct {
    int x, y;
} Spot;

typedef struct {
    struct {
        bool found; /* False where the tap has no such pixel. */
        Spot spot;
        int bits;
        uint16_t rgb[3];
    } taps[TAPS];
    bool latched;     /* The panel has taken a word for it from the lanes. */
    uint16_t word[3]; /* As video/link/link.h lays it out. */
} Probe;

/* Places the probe, with no colours yet. The board, the panel and the glass are read at one place;
 * the input where the selected port's window takes that pixel from. */
Probe probe_at(const Scene *scene, Tap tap, Spot spot);
void probe_take_line(Probe *probe, Tap tap, int y, Line line);
void probe_take_words(Probe *probe, int y, Line words);
/* "c1 0111111 0000000 1000000 0000011": the channel or lane, and what it carried. */
void probe_describe_lanes(Text *text, const Probe *probe, const Scene *scene);
/* "Lane 2", or on a TTL bus "Blue". */
Name lane_title(LinkType link, int lane);
