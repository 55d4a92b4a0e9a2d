/* The raster for a panel: a row of the DIP table, a stored timing, or custom firmware. */
#include <stdlib.h>

#include "emu/diagnosis/advise.h"
#include "io/base/mode_lookup.h"
#include "io/panel/catalogue.h"
#include "panel/limit.h"
#include "video/link/link.h"

enum { MOST_DIRECT_LANES = 8, EDP_1_2_LANES = 4, MEGAHERTZ = 1000000 };

unsigned advise_accessories(const BoardSpec *board, const PanelSpec *datasheet) {
    PanelSpec panel = panel_spec_with_usual_link(datasheet);
    bool doubled = panel.link == LINK_VBYONE && panel.channels > MOST_DIRECT_LANES;
    return board->accessories & (unsigned)doubled << ACCESSORY_IE_2000;
}

/* By how much an IE-2000 multiplies the scaler's rate and lanes. */
static int doubling(const Setup *setup) {
    bool fitted = setup->wiring.accessories >> ACCESSORY_IE_2000 & 1;
    return fitted && setup->panel.link == LINK_VBYONE ? 2 : 1;
}

static unsigned missed_limits(const Setup *setup, const Timing *timing) {
    int times = doubling(setup);
    SeenTiming seen = {
        timing->width,         timing->height,        scale_int(timing->clock_hz, times, 1000),
        timing_htotal(timing), timing_vtotal(timing), timing_refresh_millihz(timing) * times};
    return lock_missed_limits(&setup->panel, &seen);
}

static int within(Figure limits, int value) {
    if (limit_is_under(limits, value))
        return limits.min;
    return limit_is_over(limits, value) ? limits.max : value;
}

static int total_for(Figure figure, int standard) {
    return figure.typical != UNKNOWN ? figure.typical : within(figure, standard);
}

/* The datasheet's own figures, with a standard timing's in place of those that it lacks. */
static Timing datasheet_timing(const Setup *setup, Timing standard) {
    const PanelSpec *panel = &setup->panel;
    int htotal = max_int(total_for(panel->timing.htotal, timing_htotal(&standard)), panel->width);
    int vtotal = max_int(total_for(panel->timing.vtotal, timing_vtotal(&standard)), panel->height);
    int hblank = htotal - panel->width;
    int vblank = vtotal - panel->height;
    int64_t khz =
        divide_rounded((int64_t)htotal * vtotal * panel_spec_refresh_millihz(panel), 1000000);
    khz = total_for(panel->timing.clock_khz, (int)(khz < 2000000 ? khz : 2000000));
    Timing timing = standard;
    timing.hsync = min_int(hblank / 4, 32);
    timing.hback = hblank / 2;
    timing.hfront = hblank - timing.hsync - timing.hback;
    timing.vsync = min_int((vblank + 3) / 4, 5);
    timing.vback = vblank / 2;
    timing.vfront = vblank - timing.vsync - timing.vback;
    timing.clock_hz = (int)(khz * 1000 / doubling(setup));
    return timing;
}

static Timing standard_timing(const PanelSpec *panel, const char *blanking) {
    char name[48];
    Mode mode;
    Error error;
    TEXT_FORMAT(name, "%dx%dp60%s", panel->width, panel->height, blanking);
    Timing timing = {panel->width, 48, 32, 80, panel->height, 3, 5, 22, .hsync_positive = true};
    if (mode_lookup(name, INT32_MAX, &mode, &error) && mode.timing.width == panel->width)
        return mode.timing;
    /* Too small or too large for CVT. */
    int64_t hz = (int64_t)timing_htotal(&timing) * timing_vtotal(&timing) * 60;
    timing.clock_hz = hz < INT32_MAX / 2 ? (int)hz : INT32_MAX / 2;
    return timing;
}

/* The best raster of the panel's own size that the board and the link can run. */
static TimingEntry own_timing(const Setup *setup) {
    const PanelSpec *panel = &setup->panel;
    TimingEntry entry = {.link = panel->link,
                         .channels = max_int(panel->channels / doubling(setup), 1),
                         .lane_mbps = panel->lane_mbps};
    LinkFormat link = {(LinkType)entry.link, entry.channels, max_int(panel->bits, 8),
                       .lane_mbps = entry.lane_mbps};
    Timing standard = standard_timing(panel, "");
    Timing reduced = standard_timing(panel, "rb");
    Timing candidates[] = {datasheet_timing(setup, standard), datasheet_timing(setup, reduced),
                           standard, reduced};
    int least = INT32_MAX;
    for (int i = 0; i < COUNT_OF(candidates); i++) {
        int cost = 4 * (candidates[i].clock_hz > setup->board->max_clock_hz) +
                   2 * !link_carries(&link, &candidates[i]) +
                   (missed_limits(setup, &candidates[i]) != 0);
        if (cost < least) {
            least = cost;
            entry.timing = candidates[i];
        }
    }
    return entry;
}

static bool board_can_run(const BoardSpec *board, const Timing *timing, Error *error) {
    if (timing->width > board->max_width || timing->height > board->max_height)
        return error_set(error, "the %s drives at most %dx%d, and this panel is %dx%d",
                         board->title, board->max_width, board->max_height, timing->width,
                         timing->height);
    if (timing->clock_hz > board->max_clock_hz)
        return error_set(error, "the %s's pixel clock stops at %d MHz, and this panel needs %d MHz",
                         board->title, board->max_clock_hz / MEGAHERTZ,
                         timing->clock_hz / MEGAHERTZ);
    return true;
}

static bool custom_timing(const Setup *setup, TimingEntry *entry, Error *error) {
    const BoardSpec *board = setup->board;
    *entry = own_timing(setup);
    /* Firmware decides only what the board's own table decides; the rest stays with switches. */
    const TimingEntry *model = &board->timings.classes[0].entries[0];
    if (model->link == NONE || !(board->links >> entry->link & 1))
        entry->link = model->link;
    entry->edp_1_1 = entry->link == LINK_EDP && entry->channels > EDP_1_2_LANES;
    entry->channels = model->channels == NONE ? NONE : min_int(entry->channels, MOST_DIRECT_LANES);
    return board_can_run(board, &entry->timing, error);
}

bool advise_custom_timing(const RigConfig *config, TimingEntry *entry, Error *error) {
    Setup setup = setup_of_config(config);
    return custom_timing(&setup, entry, error);
}

void advise_stand_in_timing(Setup *setup) {
    Error error;
    if (size_is_on_request(setup->board, setup->panel.width, setup->panel.height))
        setup->wiring.has_custom_timing =
            custom_timing(setup, &setup->wiring.custom_timing, &error);
}

bool advise_previews_own_timing(const RigConfig *config) {
    Setup setup = setup_of_config(config);
    advise_stand_in_timing(&setup);
    return setup_awaits_dip_setting(&setup);
}

bool row_names_panel(const TimingEntry *row, const PanelSpec *panel) {
    for (int i = 0; i < row->panel_count; i++) {
        if (panel_is_named_in(panel->name, row->panels[i]))
            return true;
    }
    return false;
}

/* How badly a row suits the panel. The first difference that counts comes first. */
enum {
    UNNAMED = 1 << 1,
    MISSES_A_LIMIT = 1 << 2,
    NEVER_LOCKS = 1 << 3,
    OTHER_LINK = 1 << 4,
    OTHER_SIZE = 1 << 5,
};

static int row_cost(const Setup *setup, const TimingEntry *entry) {
    const PanelSpec *panel = &setup->panel;
    int cost = row_names_panel(entry, panel) ? 0 : UNNAMED;
    unsigned missed = missed_limits(setup, &entry->timing);
    bool other_link =
        (entry->link != NONE && entry->link != panel->link) ||
        (entry->channels != NONE && entry->channels * doubling(setup) != panel->channels) ||
        (entry->link == LINK_EDP && entry->lane_mbps > panel->lane_mbps);
    return cost + MISSES_A_LIMIT * (missed != 0) + NEVER_LOCKS * (int)(missed >> LIMIT_CLOCK & 1) +
           OTHER_LINK * other_link +
           OTHER_SIZE * (abs(entry->timing.width - panel->width) +
                         abs(entry->timing.height - panel->height));
}

static void store_figure(Setup *setup, StoredTiming first, int typical, Figure limits, int unit) {
    setup_put(setup, ROLE_TIMING, (int)first, typical);
    setup_put(setup, ROLE_TIMING, (int)first + 1,
              limits.max == UNKNOWN ? typical : max_int(limits.max / unit, typical));
    setup_put(setup, ROLE_TIMING, (int)first + 2,
              limits.min == UNKNOWN ? typical : min_int((limits.min + unit - 1) / unit, typical));
}

static void store_link(Setup *setup, const TimingEntry *entry) {
    enum { STYLE_LVDS = 1, STYLE_VBYONE = 3, STYLE_EDP_1_1, STYLE_EDP_1_2 };
    int style = entry->link == LINK_VBYONE ? STYLE_VBYONE : STYLE_LVDS;
    if (entry->link == LINK_EDP) {
        style = entry->channels > EDP_1_2_LANES ? STYLE_EDP_1_1 : STYLE_EDP_1_2;
        setup_put(setup, ROLE_TIMING, TIMING_EDP_RATE,
                  (entry->lane_mbps >= 2700) + (entry->lane_mbps >= 5400));
    }
    setup_put(setup, ROLE_TIMING, TIMING_STYLE, style);
    setup_put(setup, ROLE_TIMING, TIMING_PORTS,
              __builtin_ctz((unsigned)min_int(entry->channels, MOST_DIRECT_LANES)));
}

static void store_sequence(Setup *setup) {
    for (int i = 0; i < POWER_INTERVALS; i++) {
        Figure limits = power_interval_limits(&setup->panel, (PowerInterval)i);
        int present = setup_get(setup, ROLE_TIMING, TIMING_T1 + i, 0);
        setup_put(setup, ROLE_TIMING, TIMING_T1 + i, total_for(limits, present));
    }
}

static void store_timing(Setup *setup, const TimingEntry *entry) {
    const PanelSpec *panel = &setup->panel;
    Timing timing = entry->timing;
    /* The clock is stored in whole megahertz: round it the way that keeps within the limits. */
    int times = doubling(setup);
    int mhz = max_int(timing.clock_hz / MEGAHERTZ, 1);
    mhz += limit_is_under(panel->timing.clock_khz, mhz * 1000 * times);
    timing.clock_hz = mhz * MEGAHERTZ;

    store_link(setup, entry);
    store_figure(setup, TIMING_RATE, scale_int(timing_refresh_millihz(&timing), 1, 100),
                 panel->timing.refresh_millihz, 100 * times);
    store_figure(setup, TIMING_HTOTAL, timing_htotal(&timing), panel->timing.htotal, 1);
    store_figure(setup, TIMING_VTOTAL, timing_vtotal(&timing), panel->timing.vtotal, 1);
    store_figure(setup, TIMING_CLOCK, mhz, panel->timing.clock_khz, 1000 * times);
    setup_put(setup, ROLE_TIMING, TIMING_WIDTH, timing.width);
    setup_put(setup, ROLE_TIMING, TIMING_HSYNC, timing.hsync);
    setup_put(setup, ROLE_TIMING, TIMING_HBACK, timing.hback);
    setup_put(setup, ROLE_TIMING, TIMING_HEIGHT, timing.height);
    setup_put(setup, ROLE_TIMING, TIMING_VSYNC, timing.vsync);
    setup_put(setup, ROLE_TIMING, TIMING_VBACK, timing.vback);
    store_sequence(setup);
}

static bool try_stored_timing(Setup *setup) {
    const BoardSpec *board = setup->board;
    const TimingTable *table = &board->timings;
    int *state = &setup->wiring.jumpers.state[table->jumper];
    for (int c = 0; c < table->class_count; c++) {
        if (!table->classes[c].stored || !(board->links >> setup->panel.link & 1))
            continue;
        TimingEntry entry = own_timing(setup);
        Error error;
        if (entry.channels > MOST_DIRECT_LANES || !board_can_run(board, &entry.timing, &error))
            return false;
        *state = switches_set(table->class_switches, table->class_switch_count,
                              table->classes[c].code, *state);
        store_timing(setup, &entry);
        return true;
    }
    return false;
}

void advise_timing(Setup *setup) {
    const TimingTable *table = &setup->board->timings;
    int present = setup->wiring.jumpers.state[table->jumper];
    int best = present;
    int least = INT32_MAX;
    for (int c = 0; c < table->class_count; c++) {
        const TimingClass *group = &table->classes[c];
        for (int e = 0; e < group->entry_count; e++) {
            int state = switches_set(table->class_switches, table->class_switch_count, group->code,
                                     present);
            state = switches_set(table->code_switches, table->code_switch_count,
                                 group->entries[e].code, state);
            int cost = row_cost(setup, &group->entries[e]) + (state != present);
            if (cost < least) {
                least = cost;
                best = state;
            }
        }
    }
    if (least < NEVER_LOCKS || setup->wiring.has_custom_timing || !try_stored_timing(setup))
        setup->wiring.jumpers.state[table->jumper] = best;
}
