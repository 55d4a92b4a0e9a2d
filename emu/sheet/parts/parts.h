/* The parts of a bench sheet, in the order of the work. */
#pragma once

#include "emu/diagnosis/harness/harness.h"
#include "emu/sheet/card_key.h"
#include "emu/sheet/html.h"
#include "emu/sheet/plan.h"

typedef struct {
    Bytes *html;
    const Plan *plan;
    const Setup *setup; /* The plan's. */
    Outcome outcome;
    const Harness *harness;
    CardKey key;
    Frame own_picture; /* A thumbnail of the glass with the rig's own sources. */
} Sheet;

void sheet_add_banner(const Sheet *sheet);
void sheet_add_grounds(const Sheet *sheet);
void sheet_add_order(const Sheet *sheet);
void sheet_add_jumpers(const Sheet *sheet);
void sheet_add_cable(const Sheet *sheet);
void sheet_add_meter(const Sheet *sheet);
void sheet_add_power(const Sheet *sheet);
void sheet_add_settings(const Sheet *sheet);
void sheet_add_cautions(const Sheet *sheet);
void sheet_add_picture(const Sheet *sheet);
void sheet_add_assumptions(const Sheet *sheet);
void sheet_add_key(const Sheet *sheet);
void sheet_add_walk(const Sheet *sheet);

/* A table of how to make these settings, on a board that has `before` made already. */
void sheet_add_setting_table(const Sheet *sheet, const SettingList *settings,
                             const SettingList *before);
