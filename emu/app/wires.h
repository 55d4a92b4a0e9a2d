/* The panel cable's wires as they stand, and moving them. */
#pragma once

#include "emu/app/workbench.h"
#include "emu/diagnosis/harness/harness.h"

/* The wire that a finding is about, or the first of several, or NULL. */
const Wire *wire_of_finding(const Harness *harness, const Finding *finding);
/* The gravest finding about a wire, or NULL. */
const Finding *finding_of_wire(const Findings *findings, const Wire *wire);

/* The name of its control in the Cable tab. */
Name wire_control(const Wire *wire);
/* "pin 8, RXIN1-", or what it carries where its pin is not known. */
Words wire_title(const Wire *wire);

void app_put_wire_back(App *app, const Wire *wire);
/* Takes away the Bench tab's faults too. */
void app_use_advised_cable(App *app);
/* Opens the Cable tab at that wire, or at the top for NULL. */
void app_show_wire(App *app, const Wire *wire);
/* Asks which of the board's pins that wire of the harness is to go to. */
void pick_board_pin(App *app, int index);
