#include "emu/diagnosis/mistakes.h"

#include "emu/diagnosis/findings.h"
#include "emu/diagnosis/harness/harness.h"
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

static const char *const colours[] = {"red", "green", "blue"};

static void add_cable_faults(Mistakes *mistakes, const Setup *setup) {
    const PanelSpec *panel = &setup->panel;
    if (panel->channels > 1) {
        Mistake *mistake = add_mistake(mistakes, setup);
        mistake->cable.channels_swapped = !mistake->cable.channels_swapped;
        TEXT_FORMAT(mistake->change, "Cable: channels swapped");
        TEXT_FORMAT(mistake->meaning, "Neighbouring columns change places");
        TEXT_FORMAT(mistake->fault, "Odd and even %s are swapped in the cable",
                    link_is_serial((LinkType)panel->link) ? "lanes" : "channels");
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
            const char *fault = reversed ? "has its two wires exchanged" : "is open";
            if (ttl)
                TEXT_FORMAT(mistake->fault, "The %s wires are open", colours[lane]);
            else if (panel->link == LINK_LVDS)
                TEXT_FORMAT(mistake->fault, "Data pair %d %s", lane, fault);
            else
                TEXT_FORMAT(mistake->fault, "A lane %s", fault);
        }
    }
}

static void add_open_clock(Mistakes *mistakes, const Setup *setup) {
    Mistake *mistake = add_mistake(mistakes, setup);
    mistake->cable.open.of_channel[0] |= 1U << PAIR_CLOCK;
    TEXT_FORMAT(mistake->change, "Cable: c0clk open");
    TEXT_FORMAT(mistake->meaning, "The clock has a loose contact");
    TEXT_FORMAT(mistake->fault, "The clock %s is open",
                setup->panel.link == LINK_TTL ? "wire" : "pair");
}

/* The first channel's lanes change places at the board's end. On TTL they are the colours. */
static PanelCable with_lanes_crossed(const Setup *setup, int a, int b) {
    const Harness made = harness_as_made(setup);
    Harness harness = made;
    for (Wire *wire = harness.of; wire < harness.of + harness.count; wire++) {
        PinFunction other = wire->function;
        bool is_lane = other.kind == PIN_LVDS || other.kind == PIN_VBYONE ||
                       other.kind == PIN_EDP || other.kind == PIN_TTL;
        if (!is_lane || other.channel != 0 || (other.lane != a && other.lane != b))
            continue;
        other.lane = (uint8_t)(a + b - other.lane);
        int twin = harness_find_function(&made, other);
        if (twin != NONE)
            wire->actual = made.of[twin].actual;
    }
    Setup crossed = *setup;
    harness_fit(&harness, &crossed);
    return crossed.cable;
}

static void add_crossed_lanes(Mistakes *mistakes, const Setup *setup) {
    const PanelSpec *panel = &setup->panel;
    /* The first two serial lanes stand for all. Where there are no more, that is the swap. */
    int lanes = panel->link == LINK_LVDS  ? lvds_lanes(panel->bits)
                : panel->link == LINK_TTL ? COUNT_OF(colours)
                : panel->channels > 2     ? 2
                                          : 0;
    for (int a = 0; a < lanes; a++) {
        for (int b = a + 1; b < lanes; b++) {
            Mistake *mistake = add_mistake(mistakes, setup);
            mistake->cable = with_lanes_crossed(setup, a, b);
            TEXT_FORMAT(mistake->change, "Cable: c0l%d, c0l%d crossed", a, b);
            if (panel->link == LINK_TTL)
                TEXT_FORMAT(mistake->fault, "The %s and %s wires are crossed", colours[a],
                            colours[b]);
            else
                TEXT_FORMAT(mistake->fault, "%s %d and %d are crossed",
                            panel->link == LINK_LVDS ? "Data pairs" : "Lanes", a, b);
            TEXT_FORMAT(mistake->meaning, "%s", mistake->fault);
        }
    }
}

/* Many panels have a pin for it, whether or not their file says so. */
static void add_reversed_scans(Mistakes *mistakes, const Setup *setup) {
    static const struct {
        uint8_t scan;
        const char *name;
    } scans[] = {{SCAN_MIRRORED, "mirrored"},
                 {SCAN_FLIPPED, "flipped"},
                 {SCAN_MIRRORED | SCAN_FLIPPED, "rotated"}};
    for (int i = 0; i < COUNT_OF(scans); i++) {
        Mistake *mistake = add_mistake(mistakes, setup);
        mistake->cable.scan_reversed ^= scans[i].scan;
        TEXT_FORMAT(mistake->change, "Panel: scan %s", scans[i].name);
        TEXT_FORMAT(mistake->fault, "The panel's scan direction pin is at the wrong level");
        TEXT_FORMAT(mistake->meaning, "%s", mistake->fault);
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
    if (!link_is_serial((LinkType)setup->panel.link))
        add_open_clock(&mistakes, setup);
    add_crossed_lanes(&mistakes, setup);
    add_reversed_scans(&mistakes, setup);
    return mistakes;
}
