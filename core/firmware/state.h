/* All that a running board holds. Every part of the firmware sees the whole of it, and changes only
 * its own member.
 */
#pragma once

#include "core/base/log.h"
#include "core/chip/uart.h"
#include "core/firmware/store.h"
#include "core/signal/sensors.h"
#include "core/spec/wiring.h"

typedef struct Board Board;

typedef enum { POWER_OFF, POWER_BOOTING, POWER_STANDBY, POWER_ON } PowerState;

/* Each stage includes those before it. */
typedef enum { STAGE_OFF, STAGE_SUPPLY, STAGE_SIGNAL, STAGE_BACKLIGHT } PanelStage;

typedef struct {
    bool supplied;
    bool switched_off;     /* By the keypad's On/Off switch. */
    bool asleep;           /* In standby for want of a signal, which will end it. */
    bool boots_to_standby; /* Once, for a rig that starts with the soft power off. */
    PowerState state;
    Output output; /* As the DIP switches stood at power-on. */
    Straps latched;
    PanelStage stage;
    Time stage_since, signal_since, supply_rested, backlight_rested;
    Event boot, next_stage;
} Power;

typedef enum {
    LOCK_IDLE,
    LOCK_ACQUIRING,
    LOCK_LOCKED,
    LOCK_NO_SIGNAL,
    LOCK_OUT_OF_RANGE,
} LockState;

typedef struct {
    Board *board;
    int port; /* NONE while the layout has no such window. */
    LockState state;
    bool saw_signal; /* When it began to acquire. */
    Time since;      /* When it came to that state. */
    Event verdict;
} Window;

typedef struct {
    bool present[MAX_PORTS];
    Signal signals[MAX_PORTS];
    Window windows[MAX_WINDOWS];
    int ports_sought; /* In this pass of the search. */
    bool failed_over;
    bool frozen;
    Time frozen_at;
    Event seek, sleep, pip_off;
} Inputs;

typedef struct {
    bool lit;
    Duration lit_for; /* Towards the runtime counter's next half hour. */
    Time counted_until;
    Event half_hour;
} Backlight;

typedef struct {
    unsigned held; /* A mask of Key. */
    Key last;
    int brightness; /* The keypad's own dimmer, which bypasses the firmware: 0 to LEVEL_FULL. */
    bool attention, remote_disabled;
    Event repeat, long_press;
} Keypad;

typedef struct {
    int depth;                    /* 0 while the menu is closed. */
    int selected[MAX_MENU_DEPTH]; /* The item chosen on each page down to the open one. */
    bool adjusting;
    const char *notice; /* How the last operation went, in English; or NULL. */
    int indicator;      /* A setting, or NONE. */
    bool indicator_has_keys;
    int candidate; /* What an indicator that waits to be confirmed is showing. */
    Event timeout, banner;
} Menu;

typedef struct {
    Board *board;
    int index;
    Uart uart;
    uint8_t command[MAX_COMMAND];
    size_t length;
    Bytes dropped; /* A run of bytes lost for one reason, to be logged as one entry. */
    const char *drop_reason;
} SerialLine;

typedef struct {
    SerialLine lines[MAX_SERIAL_PORTS];
    int64_t commands, bytes_dropped;
    Time wear_paid_at; /* When the host's writes so far would be within the EEPROM's rating. */
    bool wearing;      /* The host has written faster than that. */
} Serial;

typedef struct {
    void (*pins_changed)(void *context);
    void (*sent)(void *context, int serial_port, uint8_t byte);
    void (*logged)(void *context, const LogEntry *entry);
    void (*saved)(void *context); /* The EEPROM has changed. */
    void (*measure)(void *context, int port, const AdcRegisters *adc, AdcMeasurement *result);
    void *context;
} BoardHooks;

struct Board {
    const BoardSpec *spec;
    Clock *clock;
    BoardHooks hooks;

    Wiring wiring;
    Straps straps;
    Sensors sensors;
    PanelFeedback feedback;
    PanelPins pins;

    Store store;
    int64_t writes_reported;
    Power power;
    Inputs inputs;
    Backlight backlight;
    Keypad keypad;
    Menu menu;
    Serial serial;
    char text_lines[TEXT_LINES][TEXT_LINE_LENGTH + 1];
};

/* Brings every part into line with the settings and the signals. It is the parts' one call upwards,
 * to board.c, and they make it after whatever has happened to them. */
void board_update(Board *board);

bool board_has(const Board *board, Accessory accessory);
/* board_update() as an event. */
void board_wake(void *board);
/* Starts a timer that should run and is not running, and stops one that should not. */
void board_keep_timer(Board *board, Event *timer, bool runs, Duration delay);
void board_log(Board *board, LogKind kind, const char *format, ...) PRINTF_LIKE(3);

/* The port that the input setting selects, whatever the main window shows. */
int board_selected_port(const Board *board);
/* NULL unless that window is locked. */
const Signal *board_signal(const Board *board, int window);
/* Whether the firmware is running, and so answers commands. */
bool board_booted(const Board *board);
