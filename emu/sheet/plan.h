/* What is to be built at the bench: the rig's set-up, made fit to be followed.
 *
 * Three things part it from the rig. A rig that leaves the panel's settings at the factory's gets
 * the advised ones, since making them is part of the work. A faulty one is mended, since nobody
 * should be shown how to build a fault. And while the panel's supply is unknown, the voltage
 * jumpers are unset, whatever the rig says.
 */
#pragma once

#include "emu/diagnosis/check.h"

typedef struct {
    const Rig *rig;
    Findings now;      /* The rig as it stands: what `check` says. */
    Findings given;    /* The same once its settings are made. */
    Findings advice;   /* What `advise` says. */
    Findings findings; /* Its set-up is the one to build. That is faulty if nothing mends it. */
    bool mended;
    SettingList settings; /* To be made: the panel's, then any others that the rig has changed. */
} Plan;

/* The rig has settled, and must outlive the plan. */
Plan *plan_new(const Rig *rig);
void plan_free(Plan *plan);

static inline const Setup *plan_setup(const Plan *plan) {
    return &plan->findings.setup;
}

static inline bool plan_works(const Plan *plan) {
    return findings_pass(&plan->findings);
}
