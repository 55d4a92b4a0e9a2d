/* Findings and advice, for a terminal. */
#pragma once

#include "emu/cli/arguments.h"
#include "emu/diagnosis/verdict.h"

#define STRICT_OPTION                                                                              \
    { "strict", .help = "Exit with status 1 unless the verdict is ok" }

/* 1 for a faulty set-up, and with --strict for an unchecked one. */
int exit_status_for(Verdict verdict, const Arguments *arguments);

void print_findings(const Findings *findings);
/* One line, which begins with the verdict. */
void print_verdict(const Findings *findings);
/* Every header's position, and each DIP bank drawn. */
void print_jumpers(const Setup *advised);
