#include "emu/sheet/bench_sheet.h"

#include "emu/sheet/parts/parts.h"
#include "io/base/assets.h"
#include "video/base/thumbnail.h"

enum { OWN_PICTURE_SIDE = 240 };

/* The parts refer to each other by these marks. */
static const struct {
    const char *mark, *id, *title;
    void (*add)(const Sheet *sheet);
} parts[] = {
    {"1", "verdict", "What the verdict rests on", sheet_add_grounds},
    {"2", "parts", "Parts to order", sheet_add_order},
    {"3", "jumpers", "Jumpers and switches", sheet_add_jumpers},
    {"4", "cable", "The cable", sheet_add_cable},
    {"5", "meter", "Meter readings, before the panel is plugged in", sheet_add_meter},
    {"6", "power", "Power budget", sheet_add_power},
    {"7", "settings", "Settings", sheet_add_settings},
    {"8", "cautions", "The manual's cautions", sheet_add_cautions},
    {"9", "picture", "The picture to expect", sheet_add_picture},
    {"10", "assumed", "What is assumed", sheet_add_assumptions},
    {"A", "key", "If the picture is wrong", sheet_add_key},
    {"B", "walk", "If the panel stays dark", sheet_add_walk},
};

/* A page that strays from the others still says what it is for, and whether that was checked. */
static void add_footer(const Sheet *sheet, const char *title) {
    char footer[320];
    Text text = TEXT_IN(footer);
    text_add(&text, "%s: %s", title, verdict_names[verdict_of(&sheet->plan->given)]);
    if (sheet->plan->mended && plan_works(sheet->plan))
        text_add(&text, " as described, and %s as shown",
                 verdict_names[verdict_of(&sheet->plan->findings)]);
    html_add(sheet->html, "@page { font: 7.5pt Arial, sans-serif; color: #555d6b;\n"
                          "  @bottom-right { content: counter(page) \" / \" counter(pages); }\n"
                          "  @bottom-left { content: \"");
    html_add_css_text(sheet->html, footer);
    html_add(sheet->html, "\"; } }\n");
}

static void add_page(const Sheet *sheet) {
    const Asset *style = asset_find("sheet/sheet.css");
    Bytes *html = sheet->html;
    char title[256];
    TEXT_FORMAT(title, "%s on the %s", sheet->setup->panel.name, sheet->setup->board->title);
    html_add(html,
             "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
             "<title>Bench sheet: %s</title>\n<style>\n",
             title);
    bytes_add(html, style->data, style->size);
    add_footer(sheet, title);
    html_add(html, "</style>\n</head>\n<body>\n<p class=\"kicker\">Bench sheet</p>\n<h1>%s</h1>\n",
             title);
    sheet_add_banner(sheet);
    for (int i = 0; i < (plan_works(sheet->plan) ? COUNT_OF(parts) : 1); i++) {
        html_add(html, "<section id=\"%s\">\n<h2><span>%s</span> %s</h2>\n", parts[i].id,
                 parts[i].mark, parts[i].title);
        parts[i].add(sheet);
        html_add(html, "</section>\n");
    }
    html_add(html, "</body>\n</html>\n");
}

static bool take_own_picture(Sheet *sheet, Display *display, Error *error) {
    Setup setup = *sheet->setup;
    setup.settings = sheet->plan->settings;
    Rig *trial = trial_with_inputs(&setup, &sheet->plan->rig->config);
    Frame glass = {0};
    bool ok = trial_photograph(trial, display, &glass, error) &&
              thumbnail_make(&sheet->own_picture, &glass, OWN_PICTURE_SIDE, error);
    frame_free(&glass);
    trial_free(trial);
    return ok;
}

bool bench_sheet_write(Bytes *html, const Rig *rig, Display *display, Verdict *verdict,
                       Error *error) {
    Plan *plan = plan_new(rig);
    const Setup *setup = plan_setup(plan);
    Harness harness = harness_of(setup);
    Sheet sheet = {html, plan, setup, setup_outcome(setup), &harness};
    bool ok = !plan_works(plan) || (card_key_make(&sheet.key, sheet.setup, display, error) &&
                                    take_own_picture(&sheet, display, error));
    if (ok)
        add_page(&sheet);
    if (verdict)
        *verdict = verdict_of(&plan->given);
    frame_free(&sheet.own_picture);
    card_key_free(&sheet.key);
    plan_free(plan);
    return ok;
}
