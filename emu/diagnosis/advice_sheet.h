/* Advice as an integrator reads it: the jumpers that can be given, and the bytes that make the
 * settings. */
#pragma once

#include "emu/diagnosis/findings.h"

/* False for a jumper that must wait until the panel's voltage is known, or for the maker's word. */
bool sheet_has_jumper(const Setup *advised, int jumper);
/* What is assumed in the advice for a jumper, or NULL. */
const char *sheet_assumption(const Setup *advised, int jumper);
/* Those that it has, as a rig's "jumpers". */
cJSON *sheet_jumpers(const Setup *advised);

/* The settings that differ from the factory's. A stored timing is given whole. */
SettingList sheet_settings(const Setup *advised);
/* The commands that make them, in BYTES notation: a list of {"bytes", "meaning"}, with
 * "assumed": true where the manual does not give the code. */
cJSON *sheet_commands(const BoardSpec *board, const SettingList *settings);
