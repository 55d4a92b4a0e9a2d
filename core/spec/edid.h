/* The EDID that a port offers to its source.
 *
 * Its first detailed timing, the preferred one, follows the panel. The port's mode table fills the
 * established and standard timings, and on HDMI a CTA-861 block with the video modes and sound.
 */
#pragma once

#include "core/spec/spec.h"

enum { EDID_BLOCK = 128 };

typedef struct {
    int blocks; /* 0 while the port has the firmware's own EDID. */
    uint8_t bytes[2 * EDID_BLOCK];
} Edid;

/* For a port that has one. `output` is the scaler's raster. */
Edid edid_for_port(const BoardSpec *spec, int port, const Timing *output);

bool edid_block_adds_up(const uint8_t block[EDID_BLOCK]);
/* An 18-byte descriptor as it stands: a blanking shorter than its front porch and sync leaves a
 * back porch below zero. */
Timing edid_detailed_timing(const uint8_t *at);
/* Whether that is so of the first detailed timing. */
bool edid_blanking_is_short(const Edid *edid);
/* The first detailed timing. False when there is none that a source could send. */
bool edid_preferred_mode(const Edid *edid, Mode *mode);
