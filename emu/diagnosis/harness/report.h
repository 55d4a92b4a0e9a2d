/* A harness for people and for other programs. All of it is made in memory. */
#pragma once

#include "emu/diagnosis/findings.h"
#include "emu/diagnosis/harness/harness.h"

/* A suggestion: no standard colours these cables. A pair shares one, and its negative is striped.
 */
typedef struct {
    const char *name; /* "orange" */
    const char *code; /* IEC 60757's, as WireViz takes it: "OG" */
    const char *css;  /* "#f08c00" */
    bool striped;
} WireColour;

WireColour wire_colour(const Wire *wire);
/* "orange/white", or "" where there is no wire. */
Words wire_colour_name(const Wire *wire);
/* The twisted pair that it belongs to, "c0l2", or "". */
PinWords wire_pair(const Wire *wire);
/* What is wrong or not known about it, in a few words, or "". */
Words wire_remark(const Wire *wire);

Words harness_title(const Setup *setup);

/* The value of a rig's "harness": the moved wires, and with `whole` each pin that has a wire. */
cJSON *harness_to_json(const Harness *harness, bool whole);
/* [{"key", "panel_pin", "name", "function", "meaning", "board_pin", "board_name", "advised",
 *   "pair", "colour", "remark"}] */
cJSON *harness_wires_to_json(const Harness *harness);
/* What `list connectors --json` prints. */
cJSON *connectors_to_json(const Connectors *connectors);

/* These append text that is not zero-terminated. The drawing is HARNESS_SVG_WIDTH units wide, and
 * can stand alone or inside HTML. `verdict` is a line for the heading, or NULL. */
enum { HARNESS_SVG_WIDTH = 700 };
void harness_write_svg(Bytes *out, const Harness *harness, const Setup *setup, const char *verdict);
void harness_write_csv(Bytes *out, const Harness *harness);
void harness_write_wireviz(Bytes *out, const Harness *harness, const Setup *setup,
                           const char *verdict);
