/* Every row of the manuals' voltage and DIP tables, typed from the manuals and read off the panel
 * connector of a running board. */
#include <string.h>

#include "test/support/rigs.h"
#include "test/support/suite.h"

enum { SP = 1, HSP = 2, SVH = 4, DT = 8, SVX = 16, TWINS = SP | HSP, THREE = TWINS | SVH };

static const char *const boards[] = {"sp-1920", "hsp-1920", "svh-1920", "dt-1920", "svx-4096"};

/* Nothing is known of its supply or backlight, so no row harms it. */
#define ANY_PANEL "'panel': {'width': 1920, 'height': 1080, 'link': 'lvds'}"
#define LOW "1-3,2-4"
#define HIGH "3-5,4-6"

static const struct {
    unsigned boards;
    int supply, external_mv;
    const char *ja3, *ja5, *ja6;
    int panel_mv, max_ma; /* The current is 0 where the table gives none. */
} voltage_rows[] = {
    {THREE | SVX, 12, 0, "3V3", LOW, LOW, 3300},
    {THREE | SVX, 12, 0, "5V", LOW, LOW, 5000},
    {THREE | SVX, 12, 0, "open", LOW, "5-7,6-8", 12000},
    {THREE | SVX, 24, 0, "3V3", LOW, LOW, 3300},
    {THREE | SVX, 24, 0, "5V", LOW, LOW, 5000},
    {TWINS | SVX, 24, 0, "10V", LOW, HIGH, 10000},
    {THREE | SVX, 24, 0, "12V", LOW, HIGH, 12000},
    {THREE | SVX, 24, 0, "18V", LOW, HIGH, 18000},
    {THREE | SVX, 12, 3300, "open", HIGH, LOW, 3300, 7000},
    {THREE | SVX, 12, 5000, "open", HIGH, LOW, 5000, 7000},
    {TWINS, 12, 10000, "open", HIGH, HIGH, 10000},
    {SVX, 12, 10000, "open", HIGH, HIGH, 10000, 5000},
    {THREE | SVX, 12, 12000, "open", HIGH, HIGH, 12000, 5000},
    {THREE | SVX, 12, 18000, "open", HIGH, HIGH, 18000, 3500},
    {THREE | SVX, 24, 3300, "open", HIGH, LOW, 3300, 7000},
    {THREE | SVX, 24, 5000, "open", HIGH, LOW, 5000, 7000},
    {TWINS | SVX, 24, 10000, "open", HIGH, HIGH, 10000},
    {THREE | SVX, 24, 12000, "open", HIGH, HIGH, 12000, 5000},
    {THREE | SVX, 24, 18000, "open", HIGH, HIGH, 18000, 3500},
    {DT, 12, 0, "3V3", NULL, NULL, 3300},
    {DT, 12, 0, "5V", NULL, NULL, 5000},
    {DT, 12, 0, "open", NULL, NULL, 12000},
};

TEST_EACH(each_voltage_row_gives_its_voltage, COUNT_OF(boards)) {
    for (int row = 0; row < COUNT_OF(voltage_rows); row++) {
        if (!(voltage_rows[row].boards >> _i & 1))
            continue;
        char others[64] = "";
        char external[64] = "";
        if (voltage_rows[row].ja5)
            TEXT_FORMAT(others, ", 'JA5': '%s', 'JA6': '%s'", voltage_rows[row].ja5,
                        voltage_rows[row].ja6);
        if (voltage_rows[row].external_mv)
            TEXT_FORMAT(external, "'external_supply': %g,", voltage_rows[row].external_mv / 1000.0);
        Rig *rig =
            rig_of("{'board': '%s', " ANY_PANEL ", 'supply': %d, %s 'jumpers': {'JA3': '%s'%s}}",
                   boards[_i], voltage_rows[row].supply, external, voltage_rows[row].ja3, others);
        ck_assert_msg(rig->panel.pins.supply_mv == voltage_rows[row].panel_mv, "%s row %d: %d mV",
                      boards[_i], row, rig->panel.pins.supply_mv);
        ck_assert_ptr_nonnull(panel_supply_of(rig->config.spec, &rig->config.wiring).row);
        if (voltage_rows[row].max_ma)
            ck_assert_int_eq(rig->panel.pins.supply_max_ma, voltage_rows[row].max_ma);
        rig_free(rig);
    }
}

/* Positions 1 to 4, then 5 to 7. A size of 0 is a reserved class. */
static const struct {
    unsigned boards;
    const char *code, *group;
    int width, height;
    const char *panel;
    LinkType link;
} timing_rows[] = {
    {THREE, "0110", "000", 1920, 1200, "LM260WU1-SLB1"},
    {THREE, "1110", "000", 1920, 1200, "LM240WU2-SLA1"},
    {THREE, "0000", "000", 1920, 1080, "LQ445D3LZ19"},
    {THREE, "1000", "000", 1920, 1080, "LTA460H2-L02"},
    {THREE, "0100", "000", 1920, 1200, "LQ170M1LZ04"},
    {THREE, "1100", "000", 1920, 1080, "LTA700HH-LH1"},
    {THREE, "0010", "000", 1920, 1080},
    {TWINS, "0011", "000", 1920, 1080, "P645HW03 V0"},
    {THREE, "0000", "100", 1600, 1200, "FLC59UXC8V-02A"},
    {THREE, "1000", "100", 1600, 1200, "LTM213U6-L01"},
    {THREE, "0000", "110", 1366, 768, "LC420W02-A4"},
    {THREE, "1000", "110", 1366, 768, "LQ315T3LZ24"},
    {THREE, "1100", "110", 1366, 768, "LTA320W2-L01"},
    {THREE, "1100", "110", 1366, 768, "LTA230W1-L02"},
    {THREE, "1111", "110", 1280, 768, "NL12876BC26-21"},
    {THREE, "1111", "110", 1280, 768, "LTM170W1-L01"},
    {THREE, "0111", "110", 1280, 800, "N154I4-L01"},
    {THREE, "0010", "110", 1440, 900, "M190PW01"},
    {TWINS, "0011", "110", 1280, 768, "LQ072K1LA03"},
    {THREE, "0000", "010", 1280, 1024, "LQ181E1LW31"},
    {THREE, "1000", "010", 1280, 1024, "M170EN05"},
    {THREE, "0000", "001", 1024, 768, "LQ150X1LGN2A"},
    {THREE, "0000", "001", 1024, 768, "LQ150X1LGB1"},
    {THREE, "0000", "101", 800, 600, "LQ121S1DG11"},
    {THREE, "0000", "101", 800, 600, "LTM08C351"},
    {THREE, "0000", "111", 800, 480, "NL8048BC24-01"},
    {THREE, "1000", "111", 800, 480, "TCG085WV1AB-G00"},
    {TWINS, "1010", "111", 800, 480, "LQ070Y3LG4A"},
    {THREE, "0000", "011", 640, 480, "LQ104V1DG51"},
    {THREE, "1000", "011", 640, 480, "LQ104V1DG21"},
    {TWINS, "1010", "011", 640, 480, "TCG075VG2AC-G00"},
    {SVH, "1000", "011", 640, 480, "TCG075VG2AC-G00"},
    {THREE, "0100", "111", 1680, 1050, "M201EW02 V8"},
    {TWINS, "1001", "111", 1680, 1050, "LTM201M1-L01"},
    {DT, "0000", "000", 1920, 1080, "LTM230HT10"},
    {DT, "0000", "000", 1920, 1080, "T215HVN01.0"},
    {DT, "1000", "000", 1920, 1200, "LTM220CS01"},
    {DT, "0010", "000", 1920, 1080, "G173HW01"},
    {DT, "0010", "000", 1920, 1080, "TX18D200VM0EAA"},
    {DT, "1000", "100", 1600, 1200, "NL160120BC27-32B"},
    {DT, "1000", "110", 1366, 768, "G156XW01.V10"},
    {DT, "0110", "110", 1280, 800, "B101EW05 V0"},
    {DT, "1001", "010", 1280, 1024, "HSD170ME13-A06"},
    {DT, "0011", "001", 1024, 768, "M150XN07 V2"},
    {DT, "0010", "101", 800, 600, "NL8060BC26-35F"},
    {DT, "0100", "011", 640, 480, "AA104VJ02"},
    {DT, "0101", "011", 800, 480, "NL8048BC19-02"},
    {DT, "0011", "111", 1440, 900, "HSD190MGW1-A00"},
    {SVX, "0000", "011", 3840, 2160, "M280DGJ-L30", LINK_VBYONE},
    {SVX, "0010", "011", 3840, 2160, NULL, LINK_EDP},
    {SVX, "1000", "011", 3840, 2160, NULL, LINK_VBYONE}, /* These four are reserved. */
    {SVX, "0100", "011", 3840, 2160, NULL, LINK_VBYONE},
    {SVX, "1100", "011", 3840, 2160, NULL, LINK_VBYONE},
    {SVX, "0001", "011", 3840, 2160, NULL, LINK_VBYONE},
    {SVX, "0000", "000", 1920, 1200},
    {SVX, "1000", "000", 1920, 1080},
    {SVX, "0000", "100"},
    {SVX, "0000", "010"},
    {SVX, "0000", "110"},
    {SVX, "0000", "001"},
    {SVX, "0000", "101"},
};

static void assert_advised(const char *board, const char *panel, const char *switches) {
    Rig *rig = rig_of("{'board': '%s', 'panel': '%s'}", board, panel);
    const BoardSpec *spec = rig->config.spec;
    char advised[MAX_SWITCHES + 1];
    Text text = TEXT_IN(advised);
    jumper_describe(&text, &spec->jumpers[spec->timings.jumper],
                    rig->config.wiring.jumpers.state[spec->timings.jumper]);
    ck_assert_msg(strncmp(advised, switches, 7) == 0, "%s, %s: %s", board, panel, advised);
    rig_free(rig);
}

TEST_EACH(each_dip_row_gives_its_size_and_is_advised_for_its_panel, COUNT_OF(boards)) {
    for (int row = 0; row < COUNT_OF(timing_rows); row++) {
        if (!(timing_rows[row].boards >> _i & 1))
            continue;
        char switches[16];
        TEXT_FORMAT(switches, "%s%s0", timing_rows[row].code, timing_rows[row].group);
        Rig *rig = rig_of("{'board': '%s', " ANY_PANEL ", 'jumpers': {'%s': '%s'}}", boards[_i],
                          1 << _i == DT ? "SW1" : "SW3", switches);
        const PanelPins *pins = &rig->panel.pins;
        ck_assert_msg(rig->board.power.output.drives == (timing_rows[row].width > 0), "%s",
                      switches);
        ck_assert_msg(!timing_rows[row].width || (pins->timing.width == timing_rows[row].width &&
                                                  pins->timing.height == timing_rows[row].height &&
                                                  pins->link.type == timing_rows[row].link),
                      "%s %s: %dx%d", boards[_i], switches, pins->timing.width,
                      pins->timing.height);
        rig_free(rig);
        if (timing_rows[row].panel)
            assert_advised(boards[_i], timing_rows[row].panel, switches);
    }
}

typedef enum {
    CHANNELS,
    BITS,
    MAPPING,
    DIVISIONS,
    LINK,
    CLOCK_INVERTED,
    VIDEO_LOCK,
    ENABLE_MV,
    ENABLE_HIGH_WHEN_LIT,
    DIMMING_MAX_MV,
    DIMMING_ROUTE,
    PIN_16_TO_19,
} Reading;

static int read_connector(const Rig *rig, Reading reading) {
    const PanelPins *pins = &rig->panel.pins;
    const int readings[] = {
        pins->link.channels,
        pins->link.bits,
        (int)pins->link.mapping,
        pins->link.divisions,
        (int)pins->link.type,
        pins->link.clock_inverted,
        (int)rig->board.straps.of[STRAP_VIDEO_LOCK],
        pins->backlight.enable_high_mv,
        pins->backlight.enable_high,
        pins->backlight.dimming_max_mv,
        (int)rig->board.straps.of[STRAP_DIMMING_ROUTE],
        (int)(pins->option_pins >> 16 & 15),
    };
    return readings[reading];
}

#define GPIO(a, b, c, d) "'JP1': '" a "', 'JP2': '" b "', 'JP3': '" c "', 'JP4': '" d "'"

static const struct {
    unsigned boards;
    const char *jumpers;
    Reading reading;
    int value;
} function_rows[] = {
    {THREE, "'SW4.2': 'off'", CHANNELS, 2},
    {THREE, "'SW4.2': 'on'", CHANNELS, 1},
    {THREE, "'SW4.4': 'off'", MAPPING, MAPPING_JEIDA},
    {THREE, "'SW4.4': 'on'", MAPPING, MAPPING_VESA},
    {TWINS, "'SW4.4': 'off', 'SW4.5': 'on'", MAPPING, MAPPING_JEIDA},
    {TWINS, "'SW4.4': 'on', 'SW4.5': 'on'", MAPPING, MAPPING_VESA},
    {TWINS, "'SW4.5': 'off'", BITS, 8},
    {TWINS, "'SW4.5': 'on'", BITS, 10},
    {THREE, "'SW4.3': 'on'", LINK, LINK_LVDS},
    {SVH, "'SW4.3': 'off'", LINK, LINK_TTL},
    {SVH, "'SW4.3': 'off', 'SW4.1': 'off'", CLOCK_INVERTED, false},
    {SVH, "'SW4.3': 'off', 'SW4.1': 'on'", CLOCK_INVERTED, true},
    {SVH, "'SW3.8': 'on'", VIDEO_LOCK, false},
    {SVH, "'SW3.8': 'off'", VIDEO_LOCK, true},
    {DT, "'SW2.1': 'off'", CHANNELS, 2},
    {DT, "'SW2.1': 'on'", CHANNELS, 1},
    {DT, "'SW2.2': 'on'", MAPPING, MAPPING_VESA},
    {DT, "'SW2.2': 'off'", MAPPING, MAPPING_JEIDA},
    {SVX, "'SW4.1': 'off'", MAPPING, MAPPING_VESA},
    {SVX, "'SW4.1': 'on'", MAPPING, MAPPING_JEIDA},
    {SVX, "'SW3': '00000110', 'SW4.3': 'off', 'SW4.2': 'off'", DIVISIONS, 1},
    {SVX, "'SW3': '00000110', 'SW4.3': 'off', 'SW4.2': 'on'", DIVISIONS, 2},
    {SVX, "'SW3': '00000110', 'SW4.3': 'on', 'SW4.2': 'off'", DIVISIONS, 4},
    {SVX, "'SW3': '00000110', 'SW4.3': 'on', 'SW4.2': 'on'", DIVISIONS, 8},
    {SVX, "'SW4.4': 'off'", BITS, 10},
    {SVX, "'SW4.4': 'on'", BITS, 8},
    {TWINS | SVX, "'JB1': '1-2'", DIMMING_MAX_MV, 5000},
    {TWINS | SVX, "'JB1': '2-3'", DIMMING_MAX_MV, 3300},
    {SVH | DT, "'JB1': '1-2'", DIMMING_MAX_MV, 3300},
    {SVH | DT, "'JB1': '2-3'", DIMMING_MAX_MV, 5000},
    {~0U, "'JB2': '1-2'", ENABLE_MV, 3300},
    {~0U, "'JB2': '2-3'", ENABLE_MV, 5000},
    {~0U, "'JB2': 'open'", ENABLE_MV, OPEN_COLLECTOR},
    {~0U, "'JB3': '1-2'", ENABLE_HIGH_WHEN_LIT, true},
    {~0U, "'JB3': '2-3'", ENABLE_HIGH_WHEN_LIT, false},
    {~0U, "'JB5': '1-2'", DIMMING_ROUTE, DIMMING_FIXED},
    {~0U, "'JB5': '3-4'", DIMMING_ROUTE, DIMMING_ANALOG},
    {~0U, "'JB5': '5-6'", DIMMING_ROUTE, DIMMING_PWM},
    {TWINS, GPIO("open", "closed", "closed", "closed"), PIN_16_TO_19, 1},
    {TWINS, GPIO("closed", "open", "closed", "closed"), PIN_16_TO_19, 2},
    {TWINS, GPIO("closed", "closed", "open", "closed"), PIN_16_TO_19, 4},
    {TWINS, GPIO("closed", "closed", "closed", "open"), PIN_16_TO_19, 8},
};

TEST_EACH(each_function_switch_does_what_its_table_says, COUNT_OF(boards)) {
    for (int row = 0; row < COUNT_OF(function_rows); row++) {
        if (!(function_rows[row].boards >> _i & 1))
            continue;
        Rig *rig = rig_of("{'board': '%s', " ANY_PANEL ", 'jumpers': {%s}}", boards[_i],
                          function_rows[row].jumpers);
        int value = read_connector(rig, function_rows[row].reading);
        ck_assert_msg(value == function_rows[row].value, "%s, %s: %d", boards[_i],
                      function_rows[row].jumpers, value);
        rig_free(rig);
    }
}
