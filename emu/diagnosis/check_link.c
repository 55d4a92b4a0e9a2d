/* The raster and the link: what the board sends against what the panel expects. */
#include "emu/diagnosis/check.h"
#include "panel/limit.h"
#include "video/link/link.h"

#define BY_TIMING .timing_switches = true, .roles = {ROLE_TIMING}

static const Concern raster = {"panel-timing", BY_TIMING};
static const Concern unlisted = {"panel-timing", BY_TIMING};
static const Concern on_request = {.code = "panel-timing"};
static const Concern limits = {"panel-timing", BY_TIMING};
static const Concern bandwidth = {"link-bandwidth", STRAP_BIT(STRAP_BITS), BY_TIMING};
static const Concern link_type = {
    "link-type", STRAP_BIT(STRAP_LINK) | STRAP_BIT(STRAP_BLOCKED_LINKS), BY_TIMING};
static const Concern routing = {"link-type", .straps = STRAP_BIT(STRAP_BLOCKED_LINKS)};
static const Concern channels = {"link-channels", STRAP_BIT(STRAP_CHANNELS), BY_TIMING};
static const Concern depth = {"link-depth", .straps = STRAP_BIT(STRAP_BITS)};
static const Concern mapping = {"link-mapping", .straps = STRAP_BIT(STRAP_MAPPING)};
static const Concern division = {"link-division", .straps = STRAP_BIT(STRAP_DIVISIONS)};
static const Concern clock_phase = {"clock-phase", .straps = STRAP_BIT(STRAP_CLOCK_INVERTED)};

/* The switch that sets a strap, or on a board without one the DIP table, which then does. */
static Words cause_of(const Setup *setup, Strap strap) {
    Concern concern = {.straps = STRAP_BIT(strap), .timing_switches = true};
    for (int j = 0; j < setup->board->jumper_count; j++) {
        for (int f = 0; f < setup->board->jumpers[j].field_count; f++)
            concern.timing_switches &=
                !field_sets_any(&setup->board->jumpers[j].fields[f], concern.straps);
    }
    concern.timing_switches &= setup->board->timings.classes[0].entries[0].link != NONE;
    return words_cause(setup, &concern);
}

static bool table_has_size(const TimingTable *table, const PanelSpec *panel) {
    for (int c = 0; c < table->class_count; c++) {
        const TimingClass *group = &table->classes[c];
        for (int e = 0; e < group->entry_count; e++) {
            const Timing *timing = &group->entries[e].timing;
            if (timing->width == panel->width && timing->height == panel->height)
                return true;
        }
        if (group->stored)
            return true;
    }
    return false;
}

static void explain_missing_size(Finding *finding, const Setup *setup) {
    const BoardSpec *board = setup->board;
    if (setup->panel.width > board->max_width || setup->panel.height > board->max_height) {
        finding_append(finding, " The %s drives at most %dx%d.", board->title, board->max_width,
                       board->max_height);
        finding_lead_to(finding, "board");
    } else if (!table_has_size(&board->timings, &setup->panel)) {
        bool listed = size_is_on_request(board, setup->panel.width, setup->panel.height);
        finding_append(finding,
                       listed
                           ? " The maker lists that size for the %s, and must be asked for its "
                             "setting"
                           : " No DIP setting of the %s has that size, so it needs firmware made "
                             "for the panel",
                       board->title);
        finding_hint(finding, "; --set custom_timing=true previews that");
        finding_append(finding, ".");
        finding_lead_to(finding, "custom_timing");
    }
}

static void check_dip_setting(Findings *findings, const Timing *timing) {
    const Setup *setup = &findings->setup;
    const BoardSpec *board = setup->board;
    Finding *finding = NULL;
    if (setup_awaits_dip_setting(setup))
        finding = findings_add(
            findings, &on_request, SEVERITY_WARNING,
            "The maker lists %dx%d for the %s, but the manual has no row for it. "
            "Ask the maker for the setting of %s. The preview has the panel's own timing.",
            timing->width, timing->height, board->title,
            board->jumpers[board->timings.jumper].name);
    else if (!setup->wiring.has_custom_timing &&
             !timing_choice_of(board, &setup->wiring.jumpers).listed)
        finding = findings_add(
            findings, &unlisted, SEVERITY_WARNING,
            "%s is in no row of the manual's table. The model drives its class's first "
            "row, %dx%d; a real board may do otherwise.",
            words_cause(setup, &raster).text, timing->width, timing->height);
    if (finding)
        finding_doubt(finding, "the DIP setting for this panel, from the board's maker", NULL);
}

/* True when the board drives the panel's own size. */
static bool check_raster(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    const PanelSpec *panel = &setup->panel;
    const Timing *timing = &outcome->output.timing;
    bool stored = setup_uses_stored_timing(setup);
    Words cause = words_cause(setup, &raster);
    Finding *finding;
    if (!outcome->output.drives) {
        finding = findings_add(
            findings, &raster, SEVERITY_ERROR,
            "%s selects %s, so the board drives nothing and the panel is black.", cause.text,
            stored ? "the saved timing, which the board cannot run" : "a reserved class");
        explain_missing_size(finding, setup);
        return false;
    }
    check_dip_setting(findings, timing);
    if (timing->width == panel->width && timing->height == panel->height)
        return true;
    finding = findings_add(findings, &raster, SEVERITY_ERROR,
                           "%s drives %s%dx%d, and the panel is %dx%d. %s.", cause.text,
                           stored ? "the saved timing, " : "", timing->width, timing->height,
                           panel->width, panel->height,
                           lock_judge(panel, &setup->cable, &outcome->pins) == LOCK_OK
                               ? "The picture is cut off, or does not fill the panel"
                               : "It shows no picture");
    explain_missing_size(finding, setup);
    return false;
}

/* True when the panel's kind of link reaches it. */
static bool check_link_type(Findings *findings, const Outcome *outcome) {
    const Setup *setup = &findings->setup;
    Words needed = words_link((LinkType)setup->panel.link);
    Finding *finding;
    if (!(setup->board->links >> setup->panel.link & 1))
        finding = findings_add(findings, &link_type, SEVERITY_ERROR,
                               "The panel takes %s, and the %s has no such output.", needed.text,
                               setup->board->title);
    else if (outcome->output.drives && (int)outcome->output.link.type != setup->panel.link)
        finding = findings_add(findings, &link_type, SEVERITY_ERROR,
                               "%s sends %s, and the panel takes %s. It shows no picture.",
                               cause_of(setup, STRAP_LINK).text,
                               words_link(outcome->output.link.type).text, needed.text);
    else if (outcome->straps.of[STRAP_BLOCKED_LINKS] >> setup_panel_route(setup) & 1)
        finding = findings_add(findings, &link_type, SEVERITY_ERROR,
                               "%s keeps %s from its connector. The panel shows no picture.",
                               words_cause(setup, &routing).text, needed.text);
    else
        return outcome->output.drives;
    finding_rests_on(finding, setup->datasheet.link, "panel.link");
    return false;
}

static bool check_channels(Findings *findings, const LinkFormat *link) {
    const Setup *setup = &findings->setup;
    int needed = setup->panel.channels;
    if (link->channels == needed)
        return true;
    Finding *finding =
        findings_add(findings, &channels, SEVERITY_ERROR, "%s drives %s, and the panel has %d. %s.",
                     cause_of(setup, STRAP_CHANNELS).text,
                     words_channels(link->type, link->channels).text, needed,
                     link->channels < needed
                         ? "It shows no picture, though the backlight may be on"
                         : "It gets only some of each line's pixels: a narrow picture, or none");
    finding_rests_on(finding, setup->datasheet.channels, "panel.channels");
    bool can_double = setup->board->accessories >> ACCESSORY_IE_2000 & 1;
    bool doubled = setup->wiring.accessories >> ACCESSORY_IE_2000 & 1;
    if (link->type == LINK_VBYONE && can_double && !doubled && needed == 2 * link->channels)
        finding_append(finding, " A 120 Hz panel needs the IE-2000 among the accessories.");
    else if (link->type == LINK_VBYONE && doubled && link->channels == 2 * needed)
        finding_append(finding, " The IE-2000 doubles the lanes; take it out of the accessories.");
    return false;
}

static void check_mapping(Findings *findings, const LinkFormat *link) {
    static const char *const names[] = {"VESA", "JEIDA"};
    const Setup *setup = &findings->setup;
    bool six_bits = setup->panel.bits == 6;
    int needed = six_bits ? MAPPING_JEIDA : setup->panel.mapping;
    if ((int)link->mapping == needed)
        return;
    Finding *finding = findings_add(
        findings, &mapping, SEVERITY_ERROR,
        "%s sends the %s mapping, and %s %s. Colours are false and smooth shades break into bands.",
        words_cause(setup, &mapping).text, names[link->mapping],
        six_bits ? "a 6-bit panel gets the top bits only from" : "the panel takes", names[needed]);
    if (!six_bits)
        finding_rests_on(finding, setup->datasheet.mapping, "panel.mapping");
    if (link->mapping == MAPPING_JEIDA)
        finding_rests_on(finding, setup->datasheet.bits, "panel.bits");
}

static void check_depth(Findings *findings, const LinkFormat *link) {
    const Setup *setup = &findings->setup;
    int needed = setup->panel.bits;
    if (link->bits == needed)
        return;
    /* VESA puts the top bits on the last pair, and eDP packs with no gaps. The other links keep
     * the top bits in the same places at every depth. */
    bool vesa = link->type == LINK_LVDS && link->mapping == MAPPING_VESA && needed != 6 &&
                setup->panel.mapping == MAPPING_VESA;
    const char *effect = link->bits > needed ? "It drops the lowest bits, so smooth shades may band"
                                             : "Its lowest bits stay at zero, which hardly shows";
    if (link->type == LINK_EDP)
        effect = "The bits fall into the wrong pixels, and the picture is noise";
    else if (vesa)
        effect = link->bits > needed ? "It loses the two top bits, so shades wrap round four times"
                                     : "Its two top bits stay at zero, so white is dark grey";
    /* Every board can dither to 8 bits, and none to 6. */
    Severity severity = link->bits > max_int(needed, 8) ? SEVERITY_WARNING : SEVERITY_NOTE;
    if (vesa || link->type == LINK_EDP)
        severity = SEVERITY_ERROR;
    Finding *finding = findings_add(findings, &depth, severity,
                                    "%s sends %d bits a colour, and the panel takes %d. %s.",
                                    words_cause(setup, &depth).text, link->bits, needed, effect);
    finding_rests_on(finding, setup->datasheet.bits, "panel.bits");
    if (vesa)
        finding_rests_on(finding, setup->datasheet.mapping, "panel.mapping");
}

static void check_format(Findings *findings, const LinkFormat *link) {
    const Setup *setup = &findings->setup;
    const PanelSpec *panel = &setup->panel;
    if (link->type == LINK_LVDS)
        check_mapping(findings, link);
    check_depth(findings, link);
    if (link->channels == panel->channels && link->divisions != panel->divisions)
        finding_rests_on(
            findings_add(
                findings, &division, SEVERITY_ERROR,
                "%s sends each line in %d division%s, and the panel takes %d. Strips of the "
                "picture are repeated or interleaved.",
                words_cause(setup, &division).text, link->divisions,
                link->divisions == 1 ? "" : "s", panel->divisions),
            setup->datasheet.divisions, "panel.divisions");
    if (link->type == LINK_TTL && link->clock_inverted != (panel->latch_edge == LATCH_RISING))
        finding_rests_on(
            findings_add(
                findings, &clock_phase, SEVERITY_ERROR,
                "%s makes the data change on the %s edge, where the panel latches it. Edges "
                "sparkle, and ramps show bright stripes.",
                words_cause(setup, &clock_phase).text, latch_edge_names[panel->latch_edge]),
            setup->datasheet.latch_edge, "panel.latch_edge");
}

static void check_rate(Findings *findings, const PanelPins *pins) {
    const LinkFormat *link = &pins->link;
    const PanelSpec *known = &findings->setup.datasheet;
    int most_mbps = findings->setup.panel.lane_mbps;
    Words lanes = words_channels(link->type, link->channels);
    Finding *finding;
    if (!link_carries(link, &pins->timing) && link->type == LINK_EDP)
        finding = findings_add(findings, &bandwidth, SEVERITY_ERROR,
                               "The picture needs %s Gbit/s at %d bits, and %s carry %s.",
                               words_milli(edp_needed_rate(link, &pins->timing) / 1000000).text,
                               link->bits, lanes.text,
                               words_milli(edp_payload_rate(link) / 1000000).text);
    else if (!link_carries(link, &pins->timing))
        finding = findings_add(
            findings, &bandwidth, SEVERITY_ERROR,
            "On %s each would run at %d Mbit/s, outside the standard's %d to %d.", lanes.text,
            (int)(link_bit_rate(link, &pins->timing) / 1000000), VBYONE_MIN_MBPS, VBYONE_MAX_MBPS);
    else if (link->type == LINK_EDP && link->lane_mbps > most_mbps)
        finding = findings_add(findings, &bandwidth, SEVERITY_ERROR,
                               "The lanes run at %d Mbit/s, and the panel takes at most %d.",
                               link->lane_mbps, most_mbps);
    else
        return;
    finding_append(finding, " The link does not train, so there is no picture.");
    finding_rests_on(finding, known->channels, "panel.channels");
    if (link->type == LINK_EDP)
        finding_rests_on(finding, known->lane_mbps, "panel.lane_mbps");
}

static void check_limits(Findings *findings, const PanelPins *pins) {
    const PanelSpec *panel = &findings->setup.panel;
    SeenTiming seen = lock_seen_timing(panel, pins);
    const struct {
        const char *what, *unit;
        Figure figure;
        int value, scale;
    } figures[TIMING_LIMITS] = {
        {"pixel clock", " MHz", panel->timing.clock_khz, seen.clock_khz, 1},
        {"line", " clocks", panel->timing.htotal, seen.htotal, 1000},
        {"frame", " lines", panel->timing.vtotal, seen.vtotal, 1000},
        {"refresh rate", " Hz", panel->timing.refresh_millihz, seen.refresh_millihz, 1},
    };
    unsigned missed = lock_missed_limits(panel, &seen);
    if (!missed)
        return;
    bool refused = !pins->timing_assumed && missed >> LIMIT_CLOCK & 1;
    Finding *finding = findings_add(
        findings, &limits, refused ? SEVERITY_ERROR : SEVERITY_WARNING, "%s the panel's limits:",
        pins->timing_assumed ? "The board's timing, which is assumed, misses"
                             : "The saved timing misses");
    for (int i = 0, told = 0; i < TIMING_LIMITS; i++) {
        bool over = limit_is_over(figures[i].figure, figures[i].value);
        int64_t limit = over ? figures[i].figure.max : figures[i].figure.min;
        if (missed >> i & 1)
            finding_append(
                finding, "%s the %s is %s%s (at %s %s)", told++ ? "," : "", figures[i].what,
                words_milli((int64_t)figures[i].value * figures[i].scale).text, figures[i].unit,
                over ? "most" : "least", words_milli(limit * figures[i].scale).text);
    }
    if (refused) {
        finding_append(finding, ". At that clock the panel shows no picture.");
    } else if (pins->timing_assumed) {
        finding_append(finding, ". Ask the board's maker what timing it drives for this panel.");
        finding_doubt(finding, "the board's real timing, from its maker", NULL);
    } else {
        finding_append(finding, ". A real panel may flicker or blank.");
        finding_doubt(finding, "the panel maker's word on this timing", NULL);
    }
}

void check_link(Findings *findings, const Outcome *outcome) {
    const PanelPins *pins = &outcome->pins;
    /* Without a connector for the panel, which timing is nearest no longer matters. */
    const Setup *setup = &findings->setup;
    bool pointless =
        setup->datasheet.link != UNKNOWN && !(setup->board->links >> setup->panel.link & 1);
    bool right_size = !pointless && check_raster(findings, outcome);
    if (check_link_type(findings, outcome)) {
        if (check_channels(findings, &pins->link) && right_size) {
            check_rate(findings, pins);
            check_limits(findings, pins);
        }
        check_format(findings, &pins->link);
    }
}
