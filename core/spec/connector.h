/* A board's connectors, and their pins. */
#pragma once

#include "core/base/error.h"
#include "core/signal/pin_function.h"

typedef struct Connector Connector;

typedef struct {
    const Connector *connector;
    const char *number; /* "35", "C1" */
    const char *name;   /* As the manual has it, or "unknown" where that is garbled. */
    PinFunction function;
} BoardPin;

/* One that the board's maker sells. */
typedef struct {
    const char *part, *purpose;
} CablePart;

/* Text that the manual does not give is NULL. */
struct Connector {
    const char *name; /* "J3" */
    const char *purpose;
    const char *type, *mate;
    const char *note;
    const char *assumed; /* What the manual leaves unsaid about it. */
    int link;            /* The LinkType of the panels that it is for, or NONE. */
    int pin_ma;          /* What a contact is assumed to carry, or 0. */
    const CablePart *cables;
    int cable_count;
    const BoardPin *pins;
    int pin_count;
};

typedef struct {
    const Connector *of;
    int count;
} Connectors;

/* Every pin of a board in turn: pass NULL for the first. NULL follows the last. */
const BoardPin *connectors_next_pin(const Connectors *connectors, const BoardPin *pin);
/* By a name such as "J3.35", or NULL with a message that offers the right ones. */
const BoardPin *connectors_find_pin(const Connectors *connectors, const char *name, Error *error);

/* "J3.35", or "open" for NULL. */
PinWords board_pin_place(const BoardPin *pin);
/* Its function is then unknown, or assumed. */
bool board_pin_is_garbled(const BoardPin *pin);

enum { NO_STEADY_LEVEL = -2 };

/* The voltage that the board puts on such a pin; for PWM, the high level. SUPPLY_UNSET stands for
 * one that is not chosen yet. A signal, or what no manual tells, gives NO_STEADY_LEVEL. */
int pin_level_mv(PinFunction function, const PanelPins *pins);
