#include "emu/diagnosis/mistakes.h"

#include "emu/diagnosis/findings.h"
#include "video/link/link.h"

static const uint32_t harmless_straps =
    STRAP_BIT(STRAP_LINK) | STRAP_BIT(STRAP_CHANNELS) | STRAP_BIT(STRAP_BITS) |
    STRAP_BIT(STRAP_MAPPING) | STRAP_BIT(STRAP_DIVISIONS) | STRAP_BIT(STRAP_CLOCK_INVERTED) |
    STRAP_BIT(STRAP_ENABLE_ACTIVE_HIGH) | STRAP_BIT(STRAP_DIMMING_MAX_MV) |
    STRAP_BIT(STRAP_BLOCKED_LINKS) | STRAP_BIT(STRAP_UNTERMINATED);

static Mistake *add_mistake(Mistakes *mistakes, const Setup *setup) {
    mistakes->of = memory_resize(mistakes->of, (size_t)mistakes->count + 1, sizeof(Mistake));
    Mistake *mistake = &mistakes->of[mistakes->count++];
    *mistake = (Mistake){.jumpers = setup->wiring.jumpers, .cable = setup->cable};
    return mistake;
}

static Mistake *add_moved_jumper(Mistakes *mistakes, const Setup *setup, int jumper, int state) {
    Mistake *mistake = add_mistake(mistakes, setup);
    mistake->jumpers.state[jumper] = state;
    Text text = TEXT_IN(mistake->change);
    text_add_members(&text,
                     jumper_changes(setup->board, &setup->wiring.jumpers, &mistake->jumpers));
    return mistake;
}

static void add_wrong_positions(Mistakes *mistakes, const Setup *setup, int jumper) {
    const Jumper *header = &setup->board->jumpers[jumper];
    int present = setup->wiring.jumpers.state[jumper];
    for (const JumperField *field = header->fields; field < header->fields + header->field_count;
         field++) {
        for (int p = 0; field_sets_any(field, harmless_straps) && p < field->position_count; p++) {
            if (field_set(field, p, present) == present)
                continue;
            Mistake *mistake =
                add_moved_jumper(mistakes, setup, jumper, field_set(field, p, present));
            TEXT_FORMAT(mistake->meaning, "%s: %s", field->purpose, field->positions[p].meaning);
        }
    }
}

static void add_wrong_timings(Mistakes *mistakes, const Setup *setup) {
    const TimingTable *table = &setup->board->timings;
    int present = setup->wiring.jumpers.state[table->jumper];
    for (int c = 0; c < table->class_count; c++) {
        const TimingClass *group = &table->classes[c];
        for (int e = 0; e < group->entry_count; e++) {
            const Timing *timing = &group->entries[e].timing;
            bool seen = false;
            for (int earlier = 0; earlier < e; earlier++)
                seen |= timing_equal(timing, &group->entries[earlier].timing);
            if (seen ||
                (timing->width == setup->panel.width && timing->height == setup->panel.height))
                continue;
            int state = switches_set(table->class_switches, table->class_switch_count, group->code,
                                     present);
            state = switches_set(table->code_switches, table->code_switch_count,
                                 group->entries[e].code, state);
            Mistake *mistake = add_moved_jumper(mistakes, setup, table->jumper, state);
            TEXT_FORMAT(mistake->meaning, "Timing for %dx%d", timing->width, timing->height);
        }
    }
}

static void add_cable_faults(Mistakes *mistakes, const Setup *setup) {
    const PanelSpec *panel = &setup->panel;
    if (panel->channels > 1) {
        Mistake *mistake = add_mistake(mistakes, setup);
        mistake->cable.channels_swapped = !mistake->cable.channels_swapped;
        TEXT_FORMAT(mistake->change, "Cable: channels swapped");
        TEXT_FORMAT(mistake->meaning, "Neighbouring columns change places");
    }
    /* Any one serial lane stands for all: the link does not train. */
    bool ttl = panel->link == LINK_TTL;
    int lanes = panel->link == LINK_LVDS ? lvds_lanes(panel->bits) : 1;
    for (int reversed = 0; reversed <= !ttl; reversed++) {
        for (int lane = 0; lane < (ttl ? 3 : lanes); lane++) {
            Mistake *mistake = add_mistake(mistakes, setup);
            (reversed ? &mistake->cable.reversed : &mistake->cable.open)->of_channel[0] |= 1U
                                                                                           << lane;
            TEXT_FORMAT(mistake->change, "Cable: %sl%d %s",
                        link_is_serial((LinkType)panel->link) ? "" : "c0", lane,
                        reversed ? "reversed" : "open");
            TEXT_FORMAT(mistake->meaning, "Lane %d has %s", lane,
                        reversed ? "its two wires exchanged" : "a loose contact");
        }
    }
}

Mistakes mistakes_of(const Setup *setup) {
    Mistakes mistakes = {0};
    Mistake *none = add_mistake(&mistakes, setup);
    TEXT_FORMAT(none->change, "As set up");
    TEXT_FORMAT(none->meaning, "%s", setup->panel.name);
    for (int j = 0; j < setup->board->jumper_count; j++)
        add_wrong_positions(&mistakes, setup, j);
    add_cable_faults(&mistakes, setup);
    add_wrong_timings(&mistakes, setup);
    return mistakes;
}
