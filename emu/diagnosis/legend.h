/* A board's jumpers as a drawing shows them: in what order, what they stand for, and their pins. */
#pragma once

#include "emu/diagnosis/findings.h"

/* In the order in which an integrator needs them. */
typedef enum {
    LEGEND_LINK,
    LEGEND_VOLTAGE,
    LEGEND_BACKLIGHT,
    LEGEND_OTHERS,
    LEGEND_GROUPS
} LegendGroup;

extern const char *const legend_group_titles[];

LegendGroup legend_group(const BoardSpec *board, int jumper);

/* What some of a bank's switches stand for. */
typedef struct {
    int mask;
    const char *purpose;
    char meaning[256];
} BankLegend;

typedef struct {
    BankLegend of[MAX_SWITCHES + 2];
    int count;
} BankLegends;

/* As the bank stands. Every switch has one. */
BankLegends legends_of_bank(const Setup *setup, int jumper);
/* "4", "2,3" or "1–8" */
Words legend_switch_numbers(int mask);

/* Whether the set-up would do damage with the jumper in that state. */
bool legend_warns_of_damage(const Setup *setup, int jumper, int state);

enum { MAX_HEADER_PINS = 16 };

/* Pins count from 0. With two rows, pin n is in column n / 2 and row n % 2. */
typedef struct {
    int rows, columns;
    struct {
        int from, to;
    } shunts[MAX_HEADER_PINS];
    int shunt_count;
} HeaderDrawing;

/* "1-3,2-4" names its pins. Of any other position, such as "5V", only its own pair is drawn: where
 * that lies among the others is not known. `state` may be JUMPER_UNSET. */
HeaderDrawing legend_header_drawing(const JumperField *field, int state);
