/* What is not known of a harness, or only assumed. */
#include "emu/diagnosis/check.h"

static const Concern gaps = {.code = "harness"};

typedef bool WireTest(const Wire *wire);

static bool name_is_not_understood(const Wire *wire) {
    return wire->gap == GAP_NAME;
}

static bool sense_is_unknown(const Wire *wire) {
    return wire->gap == GAP_SENSE;
}

static bool is_not_placed(const Wire *wire) {
    return !wire->panel_pin && !pin_is_backlight(wire->function);
}

static bool lacks_a_board_pin(const Wire *wire) {
    return wire->gap == GAP_NO_BOARD_PIN && !wire->actual;
}

static bool board_pin_is_assumed(const Wire *wire) {
    return wire->advised && !wire_is_moved(wire) && board_pin_is_garbled(wire->advised);
}

/* A finding that lists the wires which pass the test, or NULL if none does. */
static Finding *add_listing(Findings *findings, const Harness *harness, WireTest *test,
                            const char *opening) {
    enum { MOST_LISTED = 10 };
    Finding *finding = NULL;
    int count = 0;
    for (const Wire *wire = harness->of; wire < harness->of + harness->count; wire++) {
        if (!test(wire) || ++count > MOST_LISTED)
            continue;
        if (!finding) {
            finding = findings_add(findings, &gaps, SEVERITY_WARNING, "%s", opening);
            TEXT_FORMAT(finding->wire, "%s", wire->key);
        }
        finding_append(finding, *wire->name ? "%s%s (%s)" : "%s%s", count > 1 ? ", " : ": ",
                       wire->key, wire->name);
    }
    if (finding)
        finding_append(finding, count > MOST_LISTED ? " and %d more." : ".", count - MOST_LISTED);
    return finding;
}

static void check_names(Findings *findings, const Harness *harness) {
    Finding *finding = add_listing(findings, harness, name_is_not_understood,
                                   "These pins' names are not understood, so they get no wire");
    if (finding) {
        finding_append(finding, " Give each a name that is, such as NC, VDD, LED+ or c0l0n.");
        finding_doubt(finding, "the meaning of each of the panel's pins", "panel.pinout");
    }
    finding = add_listing(findings, harness, sense_is_unknown,
                          "Makers differ on what such pins' levels select, so these get no wire");
    if (finding)
        finding_doubt(finding, "the sense of the panel's option pins", "panel.options");
    if (!harness->has_pinout)
        return;
    finding = add_listing(findings, harness, is_not_placed, "The pinout has no pin for");
    if (finding)
        finding_doubt(finding, "the rest of the panel's pinout", "panel.pinout");
}

static void check_board_pins(Findings *findings, const Harness *harness) {
    Finding *finding = add_listing(findings, harness, lacks_a_board_pin,
                                   "The board's manual has no pin for these wires");
    if (finding)
        finding_doubt(finding, "the board maker's word on the cable", NULL);
    finding = add_listing(findings, harness, board_pin_is_assumed,
                          "The manual is garbled at the board's pin for these wires, and its "
                          "function is assumed");
    if (finding)
        finding_doubt(finding, "the board maker's word on the cable", NULL);
    const Connector *used[MAX_HARNESS_CONNECTORS];
    for (int c = 0, count = harness_connectors(harness, used); c < count; c++)
        if (used[c]->assumed)
            findings_add(findings, &gaps, SEVERITY_NOTE, "%s: it is assumed %s.", used[c]->name,
                         used[c]->assumed);
}

static void check_channels(Findings *findings, const Harness *harness) {
    const PanelSpec *panel = &findings->setup.panel;
    int channels = 0;
    for (const Wire *wire = harness->of; wire < harness->of + harness->count; wire++)
        channels = max_int(channels, 1 + pin_channel(wire->function));
    if (channels > panel->channels)
        finding_doubt(findings_add(findings, &gaps, SEVERITY_WARNING,
                                   "The pinout has %s, and the panel is taken to have %d.",
                                   words_channels((LinkType)panel->link, channels).text,
                                   panel->channels),
                      "how many channels the panel uses", "panel.channels");
    else if (channels > 1 && panel->link == LINK_LVDS)
        findings_add(findings, &gaps, SEVERITY_NOTE,
                     "It is assumed that a line's first pixel is on the board's channel A, and on "
                     "the panel's odd or first one. If text looks ragged, exchange the two.");
}

/* What the board's contacts carry, each counted once. 0 where that is not known. */
static int carried_ma(const Harness *harness, PinKind kind, int *contacts) {
    int ma = 0;
    *contacts = 0;
    for (int i = 0; i < harness->count; i++) {
        const BoardPin *pin = harness->of[i].function.kind == kind ? harness->of[i].actual : NULL;
        for (int before = 0; before < i; before++)
            pin = harness->of[before].actual == pin ? NULL : pin;
        if (pin && !pin->connector->pin_ma)
            return 0;
        ma += pin ? pin->connector->pin_ma : 0;
        *contacts += pin != NULL;
    }
    return ma;
}

static void check_current(Findings *findings, const Harness *harness, PinKind kind) {
    int contacts, ma = carried_ma(harness, kind, &contacts);
    int needed_ma = findings->setup.datasheet.supply_ma;
    if (ma > 0 && needed_ma > ma)
        finding_doubt(
            findings_add(findings, &gaps, SEVERITY_WARNING,
                         "The panel draws %s A, and its %s wires are on %d of the board's "
                         "contacts, which are assumed to carry %s A. Join more of them.",
                         words_milli(needed_ma).text, kind == PIN_GROUND ? "ground" : "supply",
                         contacts, words_milli(ma).text),
            "the connector maker's rating for a contact", NULL);
}

void check_harness_gaps(Findings *findings, const Harness *harness) {
    const Setup *setup = &findings->setup;
    /* Another finding tells of a link that the board lacks. */
    if (!(setup->board->links >> setup->panel.link & 1))
        return;
    check_names(findings, harness);
    check_board_pins(findings, harness);
    check_channels(findings, harness);
    check_current(findings, harness, PIN_SUPPLY_IN);
    check_current(findings, harness, PIN_GROUND);
}

void check_for_cable_making(Findings *findings) {
    const Setup *setup = &findings->setup;
    Harness harness = harness_as_made(setup);
    if (!setup->cable.lead_count && !harness.has_pinout)
        check_harness_gaps(findings, &harness);
    if (!harness.has_pinout)
        finding_doubt(findings_add(findings, &gaps, SEVERITY_WARNING,
                                   "The panel has no pinout, so only the board's end of each wire "
                                   "is known."),
                      "the panel's pinout", "panel.pinout");
    findings_sort(findings);
}
