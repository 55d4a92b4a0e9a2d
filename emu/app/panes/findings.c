/* What `check` has to say of the rig as it stands. */
#include "emu/app/advice.h"

const char *severity_mark(Severity severity) {
    return (const char *const[]){"ℹ", "▲", "✖", "⚡"}[severity];
}

Colour severity_colour(Severity severity) {
    return (const Colour[]){COLOUR_MUTED, COLOUR_WARNING, COLOUR_ERROR, COLOUR_ERROR}[severity];
}

static void show_finding(App *app, Box *column, int index) {
    enum { SEVERITY_WIDTH = 92, FIX_WIDTH = 84 };
    static const char *const titles[] = {"Note", "Warning", "Error", "Damage"};
    Ui *ui = &app->ui;
    Canvas *canvas = &ui->canvas;
    const Finding *finding = &app->glance.findings.of[index];
    int width = column->w - SEVERITY_WIDTH - FIX_WIDTH - MARGIN;
    int height = canvas_paragraph_height(canvas, width, FONT_SMALL, finding->message);
    if (index)
        canvas_fill(canvas, box_cut_top(column, 1), COLOUR_LINE);
    Box box = box_inset(box_cut_top(column, max_int(height, 22) + 2 * 8), 0, 8);
    const char *code = finding->concern->code;
    ui_note(ui, name_of("finding.%s", code).text, box, finding->message);
    Box fix = {box.x + box.w - FIX_WIDTH, box.y - 3, FIX_WIDTH, CONTROL_HEIGHT};
    box = box_centred(box, box.w, height);
    Box title = box_cut_left(&box, SEVERITY_WIDTH);
    canvas_format(canvas, box_cut_top(&title, LINE_HEIGHT),
                  PEN(FONT_BOLD, severity_colour(finding->severity)), "%s %s",
                  severity_mark(finding->severity), titles[finding->severity]);
    box.w = width;
    canvas_paragraph(canvas, &box, PEN(FONT_SMALL, COLOUR_TEXT), finding->message);
    bool repeated = index && finding[-1].concern == finding->concern;
    Name name = repeated ? name_of("fix.%s.%d", code, index) : name_of("fix.%s", code);
    if (finding->fixable &&
        button_in(ui, fix,
                  (Button){name.text, "Apply fix",
                           "Make the change that the finding names (F applies the first)",
                           LOOK_STRONG}))
        app_apply_fix(app, finding);
    if (!finding->fixable && name_equal(code, "unknown-spec") &&
        button_in(ui, fix,
                  (Button){name_of("fill-in.%d", index).text, "Fill in…",
                           "Give the figures from the panel's datasheet", LOOK_PLAIN})) {
        app->side_tab = SIDE_PANEL;
        ui_focus(ui, "figure.supply");
    }
}

void pane_findings(App *app, Box box) {
    Ui *ui = &app->ui;
    const Glance *glance = &app->glance;
    Box column = ui_scroll_begin(ui, &app->dock_scrolls[DOCK_FINDINGS], box);
    if (!glance->findings.count) {
        box_cut_top(&column, 8);
        Box row = box_cut_top(&column, LINE_HEIGHT);
        canvas_word(&ui->canvas, &row, PEN(FONT_BOLD, COLOUR_GOOD), "✓ Nothing is wrong.");
        canvas_text(&ui->canvas, row, PEN(FONT_SMALL, COLOUR_MUTED),
                    "Choose your own board and panel above, or click a switch to see a mistake.");
    }
    bool passes = findings_pass(&glance->findings);
    if (passes)
        pane_summary(app, &column);
    for (int i = 0; i < glance->findings.count; i++)
        show_finding(app, &column, i);
    if (!passes)
        pane_summary(app, &column);
    ui_scroll_end(ui, column);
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
    ui_note(ui, "damage", band, finding->message);
    band = box_inset(band, MARGIN, 0);
    canvas_word(&ui->canvas, &band, PEN(FONT_TITLE, COLOUR_WHITE), "⚡ DAMAGE ");
    if (finding->fixable) {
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
    canvas_text(&ui->canvas, band, PEN(FONT_BODY, COLOUR_WHITE), finding->message);
}
