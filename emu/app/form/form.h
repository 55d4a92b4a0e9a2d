/* What the two halves of the panel's form share: form.c has its frame, and entries.c its rows. */
#pragma once

#include "emu/app/form/draft.h"
#include "emu/app/workbench.h"

struct PanelForm {
    Draft *draft;
    Scroll scroll;
    int sought;           /* The entry to scroll to, or NONE. */
    bool needed[ENTRIES]; /* The verdict is unchecked for want of it. */
    bool insists;         /* The user has just tried to finish, so the first fault shows. */
    Name last_focus;
};

/* The unknown figures that leave the verdict unchecked. */
void mark_missing_entries(const Findings *findings, bool missing[ENTRIES]);
void form_show_entries(App *app, Box *column);
/* Call it when the draft has changed. */
void form_follow_draft(App *app);
/* The control that takes an entry's typical value. */
Name form_control_of(int entry);
