/* The picture to expect, and what to do about any other. */
#include "emu/sheet/observations.h"
#include "emu/sheet/parts/parts.h"
#include "emu/sheet/signs.h"
#include "emu/sheet/walk.h"
#include "io/json/read.h"
#include "video/link/link.h"
#include "video/source/patterns/diagnostic_card.h"

/* At full size, so that the bench needs no file but the sheet. */
static void add_card(Bytes *html, const PanelSpec *panel) {
    Timing raster = {.width = panel->width, .height = panel->height};
    PatternInfo pattern;
    Frame card = {0};
    Error error;
    if (!pattern_find(DIAGNOSTIC_CARD, &pattern, &error) ||
        !frame_resize(&card, panel->width, panel->height, 8, &error))
        return;
    for (int y = 0; y < card.height; y++)
        pattern_draw(&pattern, &raster, 8, 0, y, frame_line(&card, y));
    html_add_picture(html, &card, "The test card");
    frame_free(&card);
}

static void add_both_pictures(const Sheet *sheet) {
    html_add(sheet->html, "<div class=\"pair\"><figure id=\"card\">");
    add_card(sheet->html, &sheet->setup->panel);
    html_add(sheet->html,
             "<figcaption>The test card. From the top: numerals 1 to 8; three rows of plain cells, "
             "with %s; thin combs; wider bars; a smooth ramp; a white and a black band; the size. "
             "A white frame touches all four edges.</figcaption></figure>\n<figure>",
             picture_has_faint_dot(&sheet->key.right)
                 ? "one faint dot under the 8 and no other"
                 : "no dot, since this panel has too few bits for the faint one under the 8");
    html_add_picture(sheet->html, &sheet->own_picture, "The picture from the set-up's own source");
    html_add(
        sheet->html,
        "<figcaption>The panel with the source that the set-up names, and the "
        "settings of part 7 alone. The card stands in for a video.</figcaption></figure></div>\n");
}

void sheet_add_picture(const Sheet *sheet) {
    const Setup *setup = sheet->setup;
    Bytes *html = sheet->html;
    Rig *trial = trial_with_card(setup);
    html_add(html,
             "<p class=\"lead\">With the panel and its backlight plugged in, switch on. "
             "Send the test card to %s at %dx%d, unscaled, as full-range RGB. To get it, open this "
             "sheet in a browser and save the picture below: it has that size.",
             setup->board->ports[trial->config.first_input].label, setup->panel.width,
             setup->panel.height);
    const Timing *sent = &trial->config.inputs[trial->config.first_input].mode.timing;
    if (sent->width != setup->panel.width || sent->height != setup->panel.height)
        html_add(html, " That input does not offer this size, so the board will scale the card, "
                       "and the dots, combs and bars cannot be trusted.");
    Words leds = observation_answer(LOOK_AT_LEDS, trial, trial);
    if (*leds.text)
        html_add(html, " The LEDs then show: <b>%s</b>.", leds.text);
    html_add(html, "</p>\n");
    trial_free(trial);
    add_both_pictures(sheet);

    SettingList for_card = trial_card_settings(setup->board);
    html_add(
        html,
        "<p class=\"lead\">The card reads true only with the factory's picture settings%s</p>\n",
        for_card.count ? " and this one, which you may undo afterwards:" : ".");
    if (for_card.count)
        sheet_add_setting_table(sheet, &for_card, &sheet->plan->settings);
}

static void add_causes(Bytes *html, const cJSON *causes) {
    JSON_EACH (cause, causes)
        html_add(html, "<div>%s.</div>", cause->valuestring);
}

void sheet_add_key(const Sheet *sheet) {
    const CardKey *key = &sheet->key;
    Bytes *html = sheet->html;
    html_add(html,
             "<p class=\"lead\">Show the test card of part 9 and find the sign. A dot's place "
             "is the numeral above it.");
    if (sheet->setup->panel.link == LINK_LVDS)
        html_add(html, " Data pairs are the lanes of part 4, counted from 0.");
    if (sheet->setup->panel.channels > 1 && !link_is_serial((LinkType)sheet->setup->panel.link))
        html_add(html, " The wiring faults are shown on the first channel. On another they leave "
                       "the same sign, and the tints of the combs move one cell to the right for "
                       "each channel.");
    html_add(html, "</p>\n<div class=\"key\">\n");
    for (int i = 0; i < key->count; i++) {
        const KeyEntry *entry = &key->entries[i];
        html_add(html, "<div class=\"entry\">");
        html_add_picture(html, &entry->thumbnail, entry->sign.text);
        html_add(html, "<div><p><b>%s</b></p>", entry->sign.text);
        add_causes(html, entry->causes);
        html_add(html, "</div></div>\n");
    }
    html_add(html, "</div>\n");
    if (key->unseen->child) {
        html_add(html, "<div class=\"together\"><h3>Too slight to see on the card</h3>\n");
        add_causes(html, key->unseen);
        html_add(html, "</div>\n");
    }
}

void sheet_add_walk(const Sheet *sheet) {
    Bytes *html = sheet->html;
    cJSON *steps = walk_of_plan(sheet->plan);
    html_add(html, "<p class=\"lead\">Leave it switched on, with a picture coming in, and start at "
                   "question 1. Switch off before you move a jumper or a wire. The walk takes it "
                   "that one thing is wrong. A panel that gets no signal may show plain white in "
                   "place of black: count that as nothing.</p>\n");
    JSON_EACH (step, steps) {
        html_add(
            html,
            "<table class=\"step tight\"><thead><tr><th colspan=\"2\">%d. %s</th></tr></thead>\n",
            json_get(step, "step")->valueint, json_get(step, "question")->valuestring);
        JSON_EACH (answer, json_get(step, "answers")) {
            html_add(html, "<tr><td>%s</td><td>", json_get(answer, "answer")->valuestring);
            if (json_get(answer, "next"))
                html_add(html, "<b>Go to %d.</b>", json_get(answer, "next")->valueint);
            else
                add_causes(html, json_get(answer, "causes"));
            html_add(html, "</td></tr>\n");
        }
        html_add(html, "</table>\n");
    }
    json_delete(steps);
}
