/* Judges a set-up by the same rules that the modelled panel lives by, and finds each fault's fix.
 *
 * A fix is the part of the advice that bears on the finding. It is offered only once it has been
 * tried on a copy of the set-up, and has helped.
 */
#pragma once

#include "emu/diagnosis/harness/harness.h"
#include "emu/diagnosis/verdict.h"
#include "emu/rig/rig.h"

Findings check_setup(const Setup *setup);
/* The rig's wiring and settings as they stand, and what only a running rig shows: its inputs,
 * damage already done, and switches that wait for a power-on. */
Findings check_rig(const Rig *rig);
/* Adds what matters only to someone who is about to make the cable, such as a missing pinout. */
void check_for_cable_making(Findings *findings);
Setup setup_of_rig(const Rig *rig);

/* What is known to be drawn through the board. */
typedef struct {
    int panel_ma;       /* At the panel's voltage. */
    int panel_input_ma; /* The same power at the board's supply, through a perfect regulator. */
    int backlight_ma;
    int own_ma; /* The board itself, where its file gives that. */
} Load;

Load current_load(const Setup *setup, const Outcome *outcome);

/* The parts of a check. */
void check_supplies(Findings *findings, const Outcome *outcome);
void check_currents(Findings *findings, const Outcome *outcome);
void check_link(Findings *findings, const Outcome *outcome);
void check_cable(Findings *findings, const Outcome *outcome);
void check_harness(Findings *findings, const Outcome *outcome);
void check_harness_gaps(Findings *findings, const Harness *harness);
void check_backlight(Findings *findings, const Outcome *outcome);
void check_unknowns(Findings *findings, const Outcome *outcome);
