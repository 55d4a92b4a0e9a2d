/* The verdict, what it rests on, and what nobody has confirmed. */
#include <ctype.h>
#include <string.h>

#include "emu/diagnosis/advice.h"
#include "emu/sheet/parts/parts.h"
#include "io/panel/guide.h"

static const char *const verdict_styles[] = {"good", "doubt", "bad"};

static void add_meaning(const Sheet *sheet) {
    const Plan *plan = sheet->plan;
    Bytes *html = sheet->html;
    Verdict given = verdict_of(&plan->given);
    if (!plan_works(plan))
        html_add(html, "<p><b>Do not build this.</b> No setting of the board cures it, so this "
                       "sheet shows no jumper and no cable.</p>\n");
    else if (plan->mended)
        html_add(html,
                 "<p><b>Do not build it as it was described.</b> Parts 2 to 10 show it corrected, "
                 "and mark each jumper that was changed. Corrected, it is <b>%s</b>: %s</p>\n",
                 verdict_names[verdict_of(&plan->findings)],
                 verdict_sentence(&plan->findings, false).text);
    else if (given == VERDICT_FAULTY)
        html_add(html, "<p>The fault is not in the jumpers or the cable. Part 1 names it.</p>\n");
    else if (given == VERDICT_UNCHECKED)
        html_add(html, "<p><b>Settle that before you power the panel.</b></p>\n");
    if (strncmp(sheet->setup->panel.name, "generic-", strlen("generic-")) == 0)
        html_add(html,
                 "<p><b>This panel is made up.</b> Do not use the sheet for a real one.</p>\n");
    if (verdict_of(&plan->now) > given)
        html_add(html,
                 "<p>This holds only once the settings of part 7 are made. With the factory's it "
                 "is %s: %s</p>\n",
                 verdict_names[verdict_of(&plan->now)], verdict_reason(&plan->now)->plain);
}

void sheet_add_banner(const Sheet *sheet) {
    const Findings *given = &sheet->plan->given;
    Verdict verdict = verdict_of(given);
    Sentence sentence = verdict_sentence(given, false);
    if (strncmp(sentence.text, given->setup.panel.name, strlen(given->setup.panel.name)) != 0)
        sentence.text[0] = (char)toupper(sentence.text[0]);
    html_add(sheet->html, "<div class=\"verdict %s\"><b>%s</b>\n<p>%s</p>\n",
             verdict_styles[verdict], verdict_names[verdict], sentence.text);
    add_meaning(sheet);
    html_add(
        sheet->html,
        "</div>\n<p class=\"quiet\">Worked out by dvemu, a model of the board that is built "
        "from its manual and has not been compared with a real one.%s</p>\n",
        plan_works(sheet->plan)
            ? " Read part 8 first. Then follow the parts in order, and leave the panel and its "
              "backlight unplugged until part 5 is done."
            : "");
}

static bool has_message(const Findings *findings, const char *message) {
    for (int i = 0; findings && i < findings->count; i++) {
        if (strcmp(findings->of[i].plain, message) == 0)
            return true;
    }
    return false;
}

/* Leaves out those that `told` has, which may be NULL. */
static void add_findings(Bytes *html, const Findings *findings, const Findings *told) {
    for (int i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->of[i];
        if (finding->severity >= SEVERITY_WARNING && !has_message(told, finding->plain))
            html_add(html, "<p class=\"notice %s\"><b>%s%s:</b> %s</p>\n",
                     finding->severity == SEVERITY_WARNING ? "doubt" : "bad",
                     told ? "Once corrected, " : "", severity_names[finding->severity],
                     finding->plain);
    }
}

static void add_figure(Bytes *html, const char *label, const char *value) {
    html_add(html, "<div><dt>%s</dt><dd>%s</dd></div>\n", label, value);
}

static void add_panel_figures(Bytes *html, const PanelSpec *panel) {
    html_add(html,
             "<h3>The panel's figures</h3>\n<p class=\"lead\">Compare them with the datasheet of "
             "the panel in front of you. Their source: %s</p>\n<dl class=\"figures\">\n",
             *panel->source ? panel->source : "not stated.");
    for (PanelKey key = 0; key < PANEL_FIELD_COUNT; key++) {
        Words value = {"unknown"};
        if (panel_key_is_known(panel, key)) {
            Text text = TEXT_IN(value.text);
            panel_describe_figure(&text, key, panel_get(panel, key));
        }
        if (panel_key_applies(panel, key) &&
            (panel_key_is_known(panel, key) || key == PANEL_SUPPLY))
            add_figure(html, panel_guide(key).label, value.text);
    }
    html_add(html, "</dl>\n");
}

static void add_board_figures(Bytes *html, const Setup *setup, const Outcome *outcome) {
    const PanelPins *pins = &outcome->pins;
    Words value;
    html_add(html, "<h3>What the board gives it</h3>\n<dl class=\"figures\">\n");
    TEXT_FORMAT(value.text, "%s V", words_milli(setup->wiring.supply_mv).text);
    add_figure(html, "Board's own supply", value.text);
    TEXT_FORMAT(value.text, "%s V", words_milli(pins->supply_mv).text);
    add_figure(html, "Panel supply", pins->supply_mv == SUPPLY_UNSET ? "not chosen" : value.text);
    TEXT_FORMAT(value.text, "%s, %d bits",
                words_channels(pins->link.type, pins->link.channels).text, pins->link.bits);
    add_figure(html, "Link", value.text);
    TEXT_FORMAT(value.text, "%dx%d, %s MHz%s", pins->timing.width, pins->timing.height,
                words_milli(pins->timing.clock_hz / 1000).text,
                pins->timing_assumed ? " (assumed)" : "");
    add_figure(html, "Timing", value.text);
    html_add(html, "</dl>\n");
}

static void add_other_boards(Bytes *html, const PanelSpec *datasheet) {
    BoardChoices choices = board_choices_for(datasheet, 0, 0);
    int able = 0;
    while (able < choices.count && findings_pass(&choices.of[able].advice))
        able++;
    html_add(html, "<h3>%s</h3>\n<ul>\n",
             able ? "What can drive this panel" : "No board that dvemu knows drives this panel");
    for (const BoardChoice *choice = choices.of; choice < choices.of + able; choice++)
        html_add(html, "<li>The %s from %s V: %s</li>\n", choice->board->title,
                 words_milli(choice->advice.setup.wiring.supply_mv).text,
                 verdict_names[verdict_of(&choice->advice)]);
    html_add(html, "</ul>\n");
    board_choices_free(&choices);
}

void sheet_add_grounds(const Sheet *sheet) {
    const Plan *plan = sheet->plan;
    add_findings(sheet->html, &plan->given, NULL);
    if (plan->mended)
        add_findings(sheet->html, &plan->findings, &plan->given);
    add_panel_figures(sheet->html, &sheet->setup->datasheet);
    if (plan_works(plan))
        add_board_figures(sheet->html, sheet->setup, &sheet->outcome);
    else
        add_other_boards(sheet->html, &sheet->setup->datasheet);
}

void sheet_add_assumptions(const Sheet *sheet) {
    const Findings *own = &sheet->plan->findings, *advice = &sheet->plan->advice;
    Bytes *html = sheet->html;
    html_add(html, "<ul>\n");
    for (int i = 0; i < advice->count; i++) {
        if (strcmp(advice->of[i].concern->code, "assumed") == 0 &&
            !has_message(own, advice->of[i].plain))
            html_add(html, "<li>%s</li>\n", advice->of[i].plain);
    }
    for (int i = 0; i < own->count; i++) {
        if (own->of[i].severity == SEVERITY_NOTE)
            html_add(html, "<li>%s</li>\n", own->of[i].plain);
    }
    const Connector *used[MAX_HARNESS_CONNECTORS];
    for (int i = 0, count = harness_connectors(sheet->harness, used); i < count; i++) {
        if (used[i]->assumed)
            html_add(html, "<li>For %s it is assumed %s.</li>\n", used[i]->name, used[i]->assumed);
    }
    html_add(html, "<li>The drawings of headers show which pins are joined, and not how they lie "
                   "on the board.</li>\n<li>The menu's order, and so the key presses, follow the "
                   "manual. Other firmware may differ: go by the names.</li>\n<li>The test card "
                   "takes it that the board passes a picture of the panel's own size on "
                   "unchanged.</li>\n</ul>\n");
}
