/* The jumpers and settings that suit a panel best, worked out from the board's data.
 *
 * Advice always gives the nearest that the board can do. Whether that is good enough is for
 * check.h to say.
 */
#pragma once

#include "emu/diagnosis/setup.h"

/* It depends on the board, the panel, the supplies, the add-ons and custom firmware alone: never on
 * the set-up's jumpers, settings or cable. The voltage jumpers become JUMPER_UNSET where the
 * panel's supply is unknown or out of the board's reach. */
Setup advise_setup(const Setup *setup);

/* Gives every jumper a position, for the rig's own to be laid over. The config needs its board,
 * panel, supplies, accessories, settings and custom timing. These are the advised positions, except
 * that a rig which names its kind of dimming gets the jumper to match, if the panel takes that. */
void advise_jumpers(const RigConfig *config, JumperSet *jumpers);
/* What firmware made for the config's panel would drive. Fails for a panel beyond the board. */
bool advise_custom_timing(const RigConfig *config, TimingEntry *entry, Error *error);
/* Whether a rig that names neither its timing switches nor custom firmware is previewed with the
 * panel's own timing: the maker lists the size, and the manual has no row for it. */
bool advise_previews_own_timing(const RigConfig *config);
/* The mask of add-ons that this panel needs on this board. */
unsigned advise_accessories(const BoardSpec *board, const PanelSpec *datasheet);

/* The row of the voltage table that suits the panel with the set-up's supplies, or NULL. */
const VoltageRow *advise_voltage_row(const Setup *setup);
bool row_names_panel(const TimingEntry *row, const PanelSpec *panel);
/* Gives the set-up such a preview, where it is due. */
void advise_stand_in_timing(Setup *setup);
/* The DIP table's switches, and the stored timing where that is the way. */
void advise_timing(Setup *setup);
