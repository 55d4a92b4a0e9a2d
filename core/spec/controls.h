/* The ways to work a board, as its file declares them: commands, menu, keys, remote and DDC/CI. */
#pragma once

#include "core/chip/osd.h"
#include "core/spec/setting.h"

typedef enum {
    KEY_MENU,
    KEY_UP,
    KEY_DOWN,
    KEY_PLUS,
    KEY_MINUS,
    KEY_POWER,
    KEY_BRIGHTER,
    KEY_DIMMER,
    KEY_COUNT,
} Key;

extern const char *const key_names[];

typedef enum {
    ACTION_NONE,
    ACTION_KEY,
    /* On the operation's settings. */
    ACTION_SET,
    ACTION_INCREASE,
    ACTION_DECREASE,
    ACTION_CYCLE,
    ACTION_TOGGLE, /* Between its first value and the given one, or else its second. */
    ACTION_INDICATE,
    ACTION_RESTORE,            /* To their factory values. */
    ACTION_RESTORE_EVERYWHERE, /* And for every input, mode or colour temperature. */
    ACTION_COMMIT,
    ACTION_REPORT,
    ACTION_DUMP,
    ACTION_CHECKSUM,
    /* On the board. */
    ACTION_RESET,
    ACTION_RESET_ALL,
    ACTION_AUTO_SETUP,
    ACTION_AUTO_GAIN,
    ACTION_SWAP,
    ACTION_OSD_OFF,
    ACTION_SHOW_INFO,
    ACTION_MENU_BACK,
    ACTION_MENU_ENTER,
    ACTION_UPDATE_FIRMWARE,
    ACTION_LINEAR_GAMMA,
    ACTION_RESET_EDIDS,
    ACTION_ATTENTION,
    ACTION_OWN_DIGIT,
    ACTION_OTHER_DIGIT,
    /* Enquiries. */
    ACTION_REPLY,
    ACTION_WIDTH,
    ACTION_HEIGHT,
    ACTION_LINE_RATE,
    ACTION_REFRESH_RATE,
    ACTION_INPUT_STATUS,
    ACTION_VIDEO_STATE,
    ACTION_OSD_STATUS,
    ACTION_BACKLIGHT_STATUS,
    ACTION_LIGHT,
    ACTION_BOARD_TEMPERATURE,
    ACTION_EXTERNAL_TEMPERATURE,
    /* Commands with arguments of their own. */
    ACTION_AVAILABLE,
    ACTION_GAMMA_POINT,
    ACTION_TEXT_LINE,
    ACTION_TEXT_CLEAR,
    ACTION_USER_EDID,
} Action;

extern const char *const action_names[];

/* What a command, a menu item or a remote key does. */
typedef struct {
    Action action;
    Key key;
    const Assignment *settings; /* Only setting and toggling use the values. */
    int setting_count;
    const char *reply; /* For ACTION_REPLY. */
} Operation;

enum { MAX_OPCODE = 8 };

typedef struct {
    uint8_t bytes[MAX_OPCODE];
    int length;
} Opcode;

typedef enum { DIGITS_HEX, DIGITS_SIGNED_HEX, DIGITS_DECIMAL } DigitFormat;

/* A row of the command table: a setting with its forms, or an operation. */
typedef struct {
    const char *name;
    const char *label;
    const Opcode *opcodes; /* The same command in each of its spellings. */
    int opcode_count;
    int setting; /* Or NONE. */
    /* The values that the line carries: the setting's own, unless it counts pixels. */
    const Setting *values;
    bool counts_pixels; /* The factory's value travels as the input's active width. */
    Condition acts;     /* Otherwise it changes nothing, and answers with the value in force. */
    int digits;
    DigitFormat format;
    const char *forms; /* Those of "+-=r?mnio" that it takes, beside a value. */
    Operation operation;
    bool reports; /* The reply lists the operation's settings. */
    bool assumed; /* The manual does not give its bytes. */
} Command;

typedef struct MenuItem {
    const char *label;
    int setting;         /* Adjusted in place, or NONE. */
    Operation operation; /* Run on entering, before any submenu opens. */
    Operation minus;     /* Run by the key that decreases. */
    const struct MenuItem *items;
    int item_count;
    bool shows_info;       /* Its page tells of the input and the firmware. */
    const char *info_line; /* One more line for that page, or NULL. */
    Condition shown;
    Condition enabled;
} MenuItem;

enum { MAX_MENU_DEPTH = 8, MAX_KEY_MOVES = 3 };

typedef enum {
    MOVE_NONE,
    MOVE_PREVIOUS,
    MOVE_NEXT,
    MOVE_ENTER,      /* A submenu or an operation. */
    MOVE_ENTER_LAST, /* A submenu, from the bottom. */
    MOVE_ADJUST,     /* Hands the keys to the selected setting. */
    MOVE_INCREASE,
    MOVE_DECREASE,
    MOVE_BACK, /* From the top page it closes the menu. */
    MOVE_CLOSE,
    MOVE_ENTER_CHOSEN, /* The submenu of a choice that is in force. */
} MenuMove;

/* For each key, the moves to try until one applies. */
typedef struct {
    MenuMove moves[KEY_COUNT][MAX_KEY_MOVES];
} KeyMap;

typedef struct {
    const char *name;
    Operation operation;
    bool only_without_menu;
    bool only_while_choosing; /* While the indicator of the setting that it sets is showing. */
    Condition works;
} RemoteKey;

/* An MCCS control. */
typedef struct {
    uint8_t code;
    int setting;       /* Or NONE, for an operation. */
    const int *values; /* For a list: the MCCS value of each choice. */
    Operation operation;
} DdcControl;

typedef struct {
    const char *english, *translated;
} Phrase;

typedef struct {
    const Phrase *phrases;
    int phrase_count;
} Language;

typedef struct {
    const Command *commands;
    int command_count;
    MenuItem menu;
    KeyMap browsing, adjusting;
    bool menu_needs_signal;
    bool menu_key_switches_power; /* Held for soft power off, and pressed for on. */
    Condition menu_key_power_when;
    bool down_key_resets;    /* Held at power-on. */
    bool confirms_input;     /* The input indicator only picks; SEL DN switches. */
    bool menu_saves_on_exit; /* Its changes stay in RAM until it closes. */
    uint8_t accent[3];       /* The menu's highlight colour. */
    const char *firmware;
    const Language *languages; /* One for each choice of ROLE_LANGUAGE. */
    const RemoteKey *remote;
    int remote_key_count;
    const DdcControl *ddc;
    int ddc_count;
} ControlsSpec;
