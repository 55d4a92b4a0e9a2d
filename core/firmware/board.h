/* A running board: its circuits and its firmware, for any BoardSpec.
 *
 * Things happen to a board through the calls below and through its own events on the clock. After
 * each, board_update() brings every part into line with the settings and the signals, so no part
 * needs to know what can change the things that it depends on. Registers and OSD are worked out
 * only when somebody looks.
 */
#pragma once

#include "core/base/log.h"
#include "core/firmware/backlight.h"
#include "core/firmware/control/ddc.h"
#include "core/firmware/control/keypad.h"
#include "core/firmware/control/menu.h"
#include "core/firmware/control/serial.h"
#include "core/firmware/inputs.h"
#include "core/firmware/power.h"
#include "core/firmware/store.h"
#include "core/signal/sensors.h"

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

/* The board starts without its DC supply, and must not move in memory. */
void board_init(Board *board, const BoardSpec *spec, Clock *clock, const Wiring *wiring,
                BoardHooks hooks);
void board_free(Board *board);

void board_set_wiring(Board *board, const Wiring *wiring);
void board_set_sensors(Board *board, const Sensors *sensors);
void board_set_feedback(Board *board, PanelFeedback feedback);

void board_update(Board *board);
/* Boot, power sequence, port switching, source search, passing banners and replies are over. */
bool board_settled(const Board *board);

void board_registers(const Board *board, ScalerRegisters *registers);

bool board_has(const Board *board, Accessory accessory);
/* board_update() as an event. */
void board_wake(void *board);
/* Starts a timer that should run and is not running, and stops one that should not. */
void board_keep_timer(Board *board, Event *timer, bool runs, Duration delay);
void board_log(Board *board, LogKind kind, const char *format, ...) PRINTF_LIKE(3);
