/* A setting as its board file declares it: once, for the serial line, the menu and the rest. */
#pragma once

#include "core/spec/roles.h"

typedef enum {
    FACT_INPUT_KIND, /* The main input's PortKind. */
    FACT_SYSTEM,     /* Its VideoSystem. */
    FACT_ACCESSORY,  /* One that is fitted. */
    FACT_VIDEO,      /* The main input's VideoClass. */
    FACT_SETTING,
    FACT_JUMPER,
} FactKind;

typedef enum { VIDEO_NONE, VIDEO_NTSC, VIDEO_OTHER } VideoClass;

/* Holds when the fact has one of the values. */
typedef struct {
    FactKind kind;
    int index; /* Of the setting or the jumper. */
    const int *values;
    int value_count;
} Clause;

/* Holds when every clause does, so an empty one always holds. */
typedef struct {
    const Clause *clauses;
    int clause_count;
} Condition;

/* A value with a name: an entry of a list, or a special number such as a time-out's "on". */
typedef struct {
    const char *name;
    const char *label;
    const char *code; /* On the serial line. NULL for a number that travels as digits. */
    int value;        /* In a list, its index. */
    int meaning;      /* What the firmware takes it for; see core/spec/roles.h. */
    bool serial_only; /* Menus and stepping pass it over. */
    bool off_page;    /* The browser page passes it over. */
    Condition offered;
    bool strict; /* While it is not offered, a command cannot choose it either. */
} Choice;

typedef struct {
    int min, max, step;
} Span;

typedef struct {
    Condition when;
    int max;
} Limit;

typedef enum { PER_BOARD, PER_INPUT, PER_MODE, PER_SETTING } SettingScope;

typedef enum {
    SAVED_AT_ONCE,
    SAVED_ON_COMMIT, /* Held in RAM until a command writes it to the EEPROM. */
    SAVED_NEVER,
} SettingSaving;

typedef enum {
    RESET_BY_ANY,
    RESET_BY_FULL, /* Only by the reset of everything. */
    RESET_BY_NONE,
} SettingReset;

typedef struct {
    const char *name;
    const char *label;
    const char *unit;
    Role role;
    const char *element; /* Which of a family it is, "red" or "15"; otherwise NULL. */
    const Span *spans;   /* The values that it can take, rising. A list has 0 to its last index. */
    int span_count;
    const Choice *choices;
    int choice_count;
    bool is_list;
    int factory_value;
    Span menu_scale;     /* The numbers that the menu shows for the same range. */
    const Limit *limits; /* The first that holds lowers the maximum. */
    int limit_count;
    SettingScope scope;
    int scope_setting; /* For PER_SETTING: it has a value for each of that setting's. */
    SettingSaving saving;
    SettingReset reset;
    Condition applies; /* Otherwise it keeps its value, has no effect, and is grey in the menu. */
    bool strict;       /* While it does not apply, it refuses changes too. */
} Setting;

typedef struct {
    int setting;
    int value;
} Assignment;

int setting_min(const Setting *setting);
int setting_max(const Setting *setting);
/* Clamps, and takes a number between two steps up to the next. */
int setting_snap(const Setting *setting, int value);
/* The next value in that direction, or `value` at the end. */
int setting_step(const Setting *setting, int value, int direction);

/* How far a value is from the factory's towards either end: -`scale` to `scale`. */
int setting_swing(const Setting *setting, int value, int scale);

/* NULL for a plain number. */
const Choice *setting_choice(const Setting *setting, int value);
/* Its code on the serial line, or else that of a choice which means the same; or NULL. */
const char *setting_code(const Setting *setting, int value);
int setting_meaning(const Setting *setting, int value);

/* A choice's name, or a decimal number. */
void setting_describe(Text *text, const Setting *setting, int value);
/* The reverse. A value that the setting cannot take is an error. */
bool setting_parse(const Setting *setting, const char *text, int *value, Error *error);
