/* What a real board answers to every query in its model's table. Nothing on the board changes.
 *
 * A reply that differs from the model's is asked for again, and only one that comes twice is
 * taken as a fact about the board.
 */
#pragma once

#include "emu/remote/board.h"
#include "emu/remote/probe/exchange.h"

typedef struct {
    bool known;
    int value;
} Measured;

/* What the board showed of one command. Zeroed, nothing. */
typedef struct {
    bool answered;
    bool silent;          /* To some query. */
    char silent_forms[4]; /* Which, of a setting's "?mn". */
    Measured available;   /* By the board's own word. */
    int digits;
    Measured min, max;
    char text[64]; /* A fixed reply. */
    /* These come from emu/remote/probe/trials.h, and so may the limits. */
    bool limits_tried;
    Measured factory_value, per_mode;
} Facts;

typedef struct {
    RemoteBoard *remote;
    Rig *model;
    Exchange *exchanges;
    int exchange_count;
    Facts *facts;             /* For each of the model's commands. */
    int refresh_unit_millihz; /* 0 when there was no signal to tell it by. */
    bool noisy;               /* Some query had one reply and then another. */
} Survey;

/* The survey needs survey_free() even when this fails. */
bool survey_take(Survey *survey, RemoteBoard *remote, Rig *model, Error *error);
void survey_free(Survey *survey);

Facts *survey_facts(const Survey *survey, const Command *command);
/* The command, with the width that the board gave its value. */
Command survey_command(const Survey *survey, const Command *command);
/* Whether the board lacks a command altogether. */
bool survey_lacks(const Survey *survey, const Command *command);

/* The command's opcode and then this argument. */
Bytes command_bytes(const Command *command, const char *argument);
