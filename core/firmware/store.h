/* A board's memory of its settings: a copy in RAM, and the EEPROM behind it.
 *
 * A setting has a value for each slot: each input, each mode, or each value of another setting. A
 * slot that was never written reads as SLOT_ANY does, and that one as the factory's value.
 */
#pragma once

#include "core/chip/registers.h"
#include "core/protocol/protocol.h"
#include "core/spec/edid.h"

typedef int64_t Slot;

enum { SLOT_ANY = -1 };

typedef struct {
    Slot slot;
    int live, saved;
} Cell;

typedef struct {
    Cell *cells;
    int count;
} CellList;

typedef struct {
    const BoardSpec *spec;
    CellList *settings;
    uint8_t gamma[3][GAMMA_POINTS];
    Edid edids[MAX_PORTS];
    int64_t writes; /* To the EEPROM. */
    bool deferring; /* What is saved at once waits for store_flush() instead. */
    bool deferred;
} Store;

void store_init(Store *store, const BoardSpec *spec);
void store_free(Store *store);

int store_get(const Store *store, int setting, Slot slot);
/* Reaches the EEPROM too, if the setting is saved at once. */
void store_set(Store *store, int setting, Slot slot, int value);
/* Saves what was deferred, as one write. */
void store_flush(Store *store);
/* Puts a value in both places as if it had always been there. */
void store_preset(Store *store, int setting, Slot slot, int value);
/* Gives every slot the factory's value. This and store_commit() count no write: their callers do
 * many at once, as one. */
void store_forget(Store *store, int setting);
/* Copies RAM to the EEPROM, and back as at power-on. */
void store_commit(Store *store, int setting);
void store_reload(Store *store);
void store_linear_gamma(Store *store);

/* A mode's slot, and its name: "1024x768p60". */
Slot slot_of_mode(int width, int height, bool interlaced, int refresh_hz);
void slot_describe_mode(Text *text, Slot slot);
