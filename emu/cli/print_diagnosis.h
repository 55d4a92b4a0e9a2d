/* Findings and advice, for a terminal. */
#pragma once

#include "emu/diagnosis/findings.h"

void print_findings(const Findings *findings);
/* Every header's position, and each DIP bank drawn. */
void print_jumpers(const Setup *advised);
