#include "emu/diagnosis/legend.h"

#include <ctype.h>
#include <stdlib.h>

#include "emu/diagnosis/check.h"

const char *const legend_group_titles[] = {"Timing and link", "Panel voltage", "Backlight",
                                           "Others", NULL};

static bool sets_any(const Jumper *jumper, uint32_t straps) {
    for (int i = 0; i < jumper->field_count; i++)
        if (field_sets_any(&jumper->fields[i], straps))
            return true;
    return false;
}

LegendGroup legend_group(const BoardSpec *board, int jumper) {
    const uint32_t link = STRAP_BIT(STRAP_LINK) | STRAP_BIT(STRAP_CHANNELS) |
                          STRAP_BIT(STRAP_BITS) | STRAP_BIT(STRAP_MAPPING) |
                          STRAP_BIT(STRAP_DIVISIONS);
    const uint32_t backlight = STRAP_BIT(STRAP_ENABLE_MV) | STRAP_BIT(STRAP_ENABLE_ACTIVE_HIGH) |
                               STRAP_BIT(STRAP_DIMMING_ROUTE) | STRAP_BIT(STRAP_DIMMING_MAX_MV) |
                               STRAP_BIT(STRAP_FIXED_DIMMING) | STRAP_BIT(STRAP_LED_DRIVER) |
                               STRAP_BIT(STRAP_LED_MA);
    const Jumper *own = &board->jumpers[jumper];
    if (jumper == board->timings.jumper || sets_any(own, link))
        return LEGEND_LINK;
    if (own->sets_panel_voltage || sets_any(own, STRAP_BIT(STRAP_SERIAL_RAIL)))
        return LEGEND_VOLTAGE;
    return sets_any(own, backlight) ? LEGEND_BACKLIGHT : LEGEND_OTHERS;
}

static int mask_of(const int *switches, int count) {
    int mask = 0;
    for (int i = 0; i < count; i++)
        mask |= 1 << (switches[i] - 1);
    return mask;
}

static void describe_timing(Text *text, const Setup *setup) {
    TimingChoice choice = timing_choice_of(setup->board, &setup->wiring.jumpers);
    const TimingEntry *entry = choice.entry;
    if (setup_awaits_dip_setting(setup)) {
        text_add(text, "Not in the manual: ask the board's maker");
    } else if (setup->wiring.has_custom_timing) {
        text_add(text, "The custom firmware's");
    } else if (entry) {
        text_add(text, "%dx%d", entry->timing.width, entry->timing.height);
        if (entry->link != NONE)
            text_add(text, ", %s", words_link((LinkType)entry->link).text);
        if (!choice.listed)
            text_add(text, ", from a code that is not listed");
        else if (entry->panel_count)
            text_add(text, ", as for %s", entry->panels[0]);
    } else if (choice.timing_class && choice.timing_class->stored) {
        text_add(text, "As saved by serial commands");
    } else {
        text_add(text, "Reserved: no picture");
    }
}

static Text add_legend(BankLegends *legends, int mask, const char *purpose) {
    BankLegend *legend = &legends->of[legends->count++];
    *legend = (BankLegend){mask, purpose, ""};
    return TEXT_IN(legend->meaning);
}

BankLegends legends_of_bank(const Setup *setup, int jumper) {
    const Jumper *bank = &setup->board->jumpers[jumper];
    const TimingTable *table = &setup->board->timings;
    BankLegends legends = {.count = 0};
    if (jumper == table->jumper) {
        int mask = mask_of(table->class_switches, table->class_switch_count) |
                   mask_of(table->code_switches, table->code_switch_count);
        Text meaning = add_legend(&legends, mask, "Timing");
        describe_timing(&meaning, setup);
    }
    for (int f = 0; f < min_int(bank->field_count, MAX_SWITCHES); f++) {
        const JumperField *field = &bank->fields[f];
        const Position *position = field_position(field, setup->wiring.jumpers.state[jumper]);
        Text meaning = add_legend(&legends, field_mask(field), field->purpose);
        text_add(&meaning, "%s", position ? position->meaning : "Not in the manual");
    }
    int idle = (1 << bank->switch_count) - 1;
    for (int i = 0; i < legends.count; i++)
        idle &= ~legends.of[i].mask;
    if (idle)
        add_legend(&legends, idle, "Not used");
    return legends;
}

Words legend_switch_numbers(int mask) {
    int first = __builtin_ctz((unsigned)mask);
    int count = __builtin_popcount((unsigned)mask);
    Words words;
    Text text = TEXT_IN(words.text);
    if (count > 2 && mask >> first == (1 << count) - 1) {
        text_add(&text, "%d–%d", first + 1, first + count);
        return words;
    }
    for (int i = first; i < MAX_SWITCHES; i++)
        if (mask >> i & 1)
            text_add(&text, "%s%d", i == first ? "" : ",", i + 1);
    return words;
}

bool legend_warns_of_damage(const Setup *setup, int jumper, int state) {
    Setup trial = *setup;
    trial.wiring.jumpers.state[jumper] = state;
    Findings findings = check_setup(&trial);
    bool damages = false;
    for (int i = 0; i < findings.count; i++) {
        const Finding *finding = &findings.of[i];
        damages |= finding->severity == SEVERITY_DAMAGE &&
                   concern_covers(finding->concern, &trial, jumper,
                                  &trial.board->jumpers[jumper].fields[0]);
    }
    findings_free(&findings);
    return damages;
}

static HeaderDrawing shunts_named(const char *position) {
    HeaderDrawing drawing = {0};
    for (char *at = (char *)position;
         drawing.shunt_count < MAX_HEADER_PINS && isdigit((unsigned char)*at); at += *at == ',') {
        long from = strtol(at, &at, 10);
        long to = *at == '-' ? strtol(at + 1, &at, 10) : 0;
        if (from < 1 || to <= from || to > MAX_HEADER_PINS)
            break;
        drawing.shunts[drawing.shunt_count].from = (int)from - 1;
        drawing.shunts[drawing.shunt_count++].to = (int)to - 1;
    }
    if (!drawing.shunt_count && !name_equal(position, "open"))
        drawing.shunts[drawing.shunt_count++].to = 1;
    return drawing;
}

HeaderDrawing legend_header_drawing(const JumperField *field, int state) {
    HeaderDrawing drawing = {0};
    bool skips_a_pin = false;
    int pins = 2;
    for (int position = 0; position < field->position_count; position++) {
        HeaderDrawing each = shunts_named(field->positions[position].name);
        for (int i = 0; i < each.shunt_count; i++) {
            pins = max_int(pins, each.shunts[i].to + 1);
            skips_a_pin |= each.shunts[i].to - each.shunts[i].from > 1;
        }
        if (position == state)
            drawing = each;
    }
    drawing.rows = skips_a_pin || pins > 4 ? 2 : 1;
    drawing.columns = (pins + drawing.rows - 1) / drawing.rows;
    return drawing;
}
