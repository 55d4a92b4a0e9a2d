/* The standard video modes: VESA DMT and CVT, CTA-861, and the composite systems.
 *
 * A mode's name is WIDTHxHEIGHT, `p` or `i`, and pictures a second: 1280x720p60, 1920x1080i59.94.
 * `rb` after it asks for reduced blanking. 720p60, 1080i50 and the like are short forms, and a
 * composite system goes by its own name (ntsc, pal-m). A standard-definition interlaced mode is 720
 * samples wide at 13.5 MHz on every port.
 */
#pragma once

#include "core/base/error.h"
#include "core/signal/signal.h"

typedef struct {
    char name[32]; /* The full form. */
    Timing timing;
    VideoSystem system;
    int dmt_id, vic; /* 0 when the standard does not have it. */
} Mode;

/* The named mode, with reduced blanking where the standard timing passes `max_clock_hz` and a
 * reduced one does not. False when the table has no such mode. */
bool mode_standard(const char *name, int max_clock_hz, Mode *mode);
/* By its CTA-861 code. False for one that the table does not have. */
bool mode_of_vic(int vic, Mode *mode);

/* What a mode's name asks for, whether or not a standard has it. */
typedef struct {
    int width, height;
    int refresh_millihz; /* Pictures a second. */
    bool interlaced, reduced;
} ModeRequest;

/* Also reads 1920x1080@60, 1920x1080 and 1080p (both 60 Hz), and 1080i30 for 60 fields. */
bool mode_parse(const char *name, ModeRequest *request);
/* Sets the mode's name to the request's full form. */
void mode_set_name(Mode *mode, const ModeRequest *request);
