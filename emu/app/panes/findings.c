/* What `check` has to say of the rig as it stands: the verdict, and each finding with its way out.
 */
#include <ctype.h>
#include <string.h>

#include "emu/app/advice.h"
#include "emu/app/form/form.h"
#include "emu/app/wires.h"
#include "io/panel/catalogue.h"

enum { TITLE_WIDTH = 104, BUTTON_WIDTH = 112 };

const char *severity_title(Severity severity) {
    return (const char *const[]){"ℹ Note", "▲ Warning", "✖ Error", "⚡ Damage"}[severity];
}

Colour severity_colour(Severity severity) {
    return (const Colour[]){COLOUR_MUTED, COLOUR_WARNING, COLOUR_ERROR, COLOUR_ERROR}[severity];
}

const char *verdict_title(Verdict verdict) {
    return (const char *const[]){"✓ OK", "? Unchecked", "✖ Faulty"}[verdict];
}

Colour verdict_colour(Verdict verdict) {
    return (const Colour[]){COLOUR_GOOD, COLOUR_WARNING, COLOUR_ERROR}[verdict];
}

Standing app_standing(const App *app) {
    Verdict verdict = verdict_of(&app->glance.findings);
    if (verdict == VERDICT_OK && darkness_of(&app->glance, TAP_GLASS))
        return (Standing){"○ OK, but dark", COLOUR_MUTED};
    return (Standing){verdict_title(verdict), verdict_colour(verdict)};
}

/* The controls for the rig keys that findings lead to. Any other key is a figure of the panel. */
static const struct {
    const char *key, *label, *control;
    SideTab tab;
} leads[] = {
    {"board", "Other boards…"},
    {"supply", "Board supply…", "supply", SIDE_BENCH},
    {"external_supply", "Panel power…", "external-supply", SIDE_BENCH},
    {"accessories", "Add-ons…", "accessories", SIDE_BENCH},
    {"sensors.board_c", "Temperature…", "board_c", SIDE_BENCH},
    {"harness", "Cable…", "tab.cable", SIDE_CABLE},
    {"custom_timing", "Custom timing…", "custom-timing", SIDE_PANEL},
};

static int lead_for(const char *key) {
    for (int i = 0; i < COUNT_OF(leads); i++)
        if (strcmp(key, leads[i].key) == 0)
            return i;
    return NONE;
}

static void show_lead(App *app, Box box, const char *name, const char *key, Look look) {
    int lead = lead_for(key);
    if (!button_in(&app->ui, box,
                   (Button){name, lead == NONE ? "Fill in…" : leads[lead].label,
                            lead == NONE ? "Give the figure from the panel's datasheet" : NULL,
                            look}))
        return;
    if (lead == NONE) {
        form_open_at(app, key);
    } else if (!leads[lead].control) {
        boards_open(app);
    } else {
        app->side_tab = leads[lead].tab;
        ui_focus(&app->ui, leads[lead].control);
    }
}

static Box next_button(Box *buttons) {
    return box_inset(box_cut_top(buttons, CONTROL_HEIGHT), 0, 1);
}

static void show_wire_lead(App *app, Box box, const Finding *finding, const char *name) {
    Harness harness = harness_as_made(app_setup(app));
    const Wire *wire = wire_of_finding(&harness, finding);
    if (button_in(&app->ui, box,
                  (Button){name, wire ? "Show the wire" : "Cable…", NULL, LOOK_PLAIN}))
        app_show_wire(app, wire);
}

/* One button for each place, so the panel's figures share one. */
static void show_leads(App *app, Box *buttons, const Finding *finding, const char *name) {
    unsigned shown = 0;
    if (strcmp(finding->concern->code, "harness") == 0) {
        show_wire_lead(app, next_button(buttons), finding, name_of("%s.harness", name).text);
        shown = 1U << (lead_for("harness") + 1);
    }
    for (int k = 0; k < finding->key_count; k++) {
        unsigned place = 1U << (lead_for(finding->keys[k]) + 1);
        if (!(shown & place))
            show_lead(app, next_button(buttons), name_of("%s.%s", name, finding->keys[k]).text,
                      finding->keys[k], LOOK_PLAIN);
        shown |= place;
    }
}

/* Lays out a title and a text, and gives the column beside them that is for buttons. */
static Box show_entry(App *app, Box *column, const char *name, Standing title, const char *text) {
    Canvas *canvas = &app->ui.canvas;
    box_cut_top(column, 3);
    Box rest = *column;
    Box buttons = box_cut_right(&rest, BUTTON_WIDTH);
    box_cut_right(&rest, GAP);
    box_cut_top(&rest, (CONTROL_HEIGHT - LINE_HEIGHT) / 2);
    Box left = box_cut_left(&rest, TITLE_WIDTH);
    canvas_text(canvas, box_cut_top(&left, LINE_HEIGHT), PEN(FONT_BOLD, title.colour), title.title);
    canvas_paragraph(canvas, &rest, PEN(FONT_SMALL, COLOUR_TEXT), text);
    ui_note(&app->ui, name, box_cut_top(column, rest.y - column->y + GAP), text);
    return buttons;
}

static void end_entry(App *app, Box *column, Box buttons) {
    box_cut_top(column, max_int(buttons.y - column->y, 0) + 3);
    canvas_fill(&app->ui.canvas, box_cut_top(column, 1), COLOUR_LINE);
}

static void show_finding(App *app, Box *column, const Findings *findings, int index) {
    const Finding *finding = &findings->of[index];
    int earlier = 0;
    for (int i = 0; i < index; i++)
        earlier += strcmp(findings->of[i].concern->code, finding->concern->code) == 0;
    Name code = name_of(earlier ? "%s.%d" : "%s", finding->concern->code, earlier);
    Box buttons = show_entry(
        app, column, name_of("finding.%s", code.text).text,
        (Standing){severity_title(finding->severity), severity_colour(finding->severity)},
        finding->plain);
    if (app_can_fix(app, finding) &&
        button_in(&app->ui, next_button(&buttons),
                  (Button){name_of("fix.%s", code.text).text, "Apply fix",
                           "Make the change that the finding names (F applies the first)",
                           LOOK_STRONG}))
        app_apply_fix(app, finding);
    show_leads(app, &buttons, finding, name_of("lead.%d", index).text);
    end_entry(app, column, buttons);
}

/* By their names in the form. */
static void add_missing_figures(Text *text, const Findings *findings) {
    bool missing[ENTRIES];
    mark_missing_entries(findings, missing);
    int told = 0;
    for (int entry = 0; entry < ENTRIES; entry++)
        if (missing[entry])
            text_add(text, "%s “%s”", told++ ? "," : " Fill in", draft_guide(entry).label);
    text_add(text, told ? "." : "");
}

static void show_verdict(App *app, Box *column) {
    const Findings *findings = &app->glance.findings;
    const Finding *reason = verdict_reason(findings);
    const char *darkness = reason ? NULL : darkness_of(&app->glance, TAP_GLASS);
    char words[sizeof(Sentence) + 256];
    Text text = TEXT_IN(words);
    text_add(&text, "%s", verdict_sentence(findings, false).text);
    /* The sentence may begin with the panel's name, which is left as it is. */
    if (strncmp(words, findings->setup.panel.name, strlen(findings->setup.panel.name)) != 0)
        words[0] = (char)toupper((unsigned char)words[0]);
    if (verdict_of(findings) == VERDICT_UNCHECKED)
        add_missing_figures(&text, findings);
    if (darkness)
        text_add(&text, " %s.", darkness);
    bool made_up = !reason && panel_is_made_up(&findings->setup.datasheet);
    if (made_up)
        text_add(&text, " This panel is made up: choose yours, or drop its datasheet here.");
    Box buttons = show_entry(app, column, "verdict", app_standing(app), words);
    if (reason && reason->doubt && reason->severity < SEVERITY_ERROR && reason->key_count)
        show_lead(app, next_button(&buttons), "verdict.settle", reason->keys[0], LOOK_STRONG);
    else if (!findings_pass(&app->glance.advice))
        show_lead(app, next_button(&buttons), "verdict.boards", "board", LOOK_STRONG);
    else if (made_up &&
             button_in(&app->ui, next_button(&buttons),
                       (Button){"verdict.new", "New panel…",
                                "Enter a datasheet, or have it read (Ctrl+N)", LOOK_STRONG}))
        form_open_new(app);
    end_entry(app, column, buttons);
}

/* What is broken comes before the advice, and the rest after it. */
void pane_findings(App *app, Box box) {
    const Findings *findings = &app->glance.findings;
    Box column = ui_scroll_begin(&app->ui, &app->dock_scrolls[DOCK_FINDINGS], box);
    show_verdict(app, &column);
    int index = 0;
    for (; index < findings->count && (findings->of[index].severity >= SEVERITY_ERROR ||
                                       app_can_fix(app, &findings->of[index]));
         index++)
        show_finding(app, &column, findings, index);
    pane_summary(app, &column);
    for (; index < findings->count; index++)
        show_finding(app, &column, findings, index);
    pane_commands(app, &column);
    pane_assumptions(app, &column);
    ui_scroll_end(&app->ui, column);
}

/* A band across the whole window, which cannot be dismissed. */
void pane_damage(App *app, Box *column) {
    Ui *ui = &app->ui;
    const Findings *findings = &app->glance.findings;
    if (!findings->count || findings->of[0].severity != SEVERITY_DAMAGE)
        return;
    const Finding *finding = &findings->of[0];
    Box band = box_cut_top(column, 44);
    canvas_fill(&ui->canvas, band, COLOUR_DANGER);
    ui_note(ui, "damage", band, finding->plain);
    band = box_inset(band, MARGIN, 0);
    canvas_word(&ui->canvas, &band, PEN(FONT_TITLE, COLOUR_WHITE), "⚡ DAMAGE ");
    if (app_can_fix(app, finding)) {
        if (button_right(ui, &band,
                         (Button){"damage.fix", "Apply fix",
                                  "Take the cause away. What is destroyed stays so", LOOK_PLAIN}))
            app_apply_fix(app, finding);
    } else if (app->glance.scene.panel.damaged &&
               button_right(ui, &band,
                            (Button){"damage.replace", "Fit a new panel",
                                     "Start the rig again with a sound panel", LOOK_PLAIN})) {
        app_restart(app, "A new panel is fitted.");
    }
    canvas_text(&ui->canvas, band, PEN(FONT_BODY, COLOUR_WHITE), finding->plain);
}
