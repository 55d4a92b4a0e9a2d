/* The bench sheet: one page, with nothing outside it, for a technician who has never seen dvemu.
 *
 * It shows how to build the rig's plan (emu/sheet/plan.h), and works nothing out for itself: every
 * figure is from the checks, the advice or a trial.
 */
#pragma once

#include "emu/diagnosis/verdict.h"
#include "emu/rig/display.h"
#include "emu/rig/rig.h"

/* Appends the HTML, which is not zero-terminated. The rig has settled, and is only read. `verdict`
 * gets the one at the top of the sheet, and may be NULL. */
bool bench_sheet_write(Bytes *html, const Rig *rig, Display *display, Verdict *verdict,
                       Error *error);
