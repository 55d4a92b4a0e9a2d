/* The keys that make a setting, found by pressing them on a running board. */
#pragma once

#include "emu/diagnosis/findings.h"
#include "emu/rig/rig.h"

enum { MAX_KEY_RUNS = 32 };

typedef struct {
    Key key;
    int times;
} KeyRun;

/* From a closed menu to a closed menu. */
typedef struct {
    KeyRun runs[MAX_KEY_RUNS];
    int count;  /* 0 where the menu cannot do it. */
    Words path; /* The menu's own labels on the way there. */
} KeyPresses;

/* Leaves the rig with the setting made, by the keys or else directly, and ready for the next. */
KeyPresses key_presses_make(Rig *rig, Assignment wanted);
