#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/media/pdf.h"
#include "io/panel/catalogue.h"
#include "io/panel/import.h"
#include "test/support/suite.h"

static bool add(PanelReading *reading, const char *name, const char *text, Error *error) {
    return panel_import(reading, NULL, name, (const uint8_t *)text, strlen(text), error);
}

TEST(a_file_that_fails_leaves_the_reading_as_it_was) {
    PanelReading reading = {0};
    ASSERT_OK(add(&reading, "shop", "\nResolution: 800 x 600\n", &error));
    ASSERT_FAILS(add(&reading, "tree",
                     "t { hactive = <1024>; vactive = <H>; hfront-porch = <1>; };", &error),
                 "tree:1: vactive");
    const Statement *width = panel_reading_next(&reading, PANEL_WIDTH, NULL);
    ck_assert(reading.states[PANEL_WIDTH] == FIGURE_TAKEN && reading.panel.width == 800);
    ck_assert(width->line == 2 && width->from_prose);
    ck_assert_str_eq(width->quote, "Resolution: 800 x 600");
    ck_assert_ptr_null(panel_reading_next(&reading, PANEL_WIDTH, width));
    ck_assert_int_eq(reading.note_count, 0);
    panel_reading_free(&reading);
}

TEST(a_total_from_another_panels_file_is_not_taken) {
    PanelReading reading = {0};
    ASSERT_OK(add(&reading, "a", "{\"timing\": {\"htotal\": 1056}}", &error));
    ASSERT_OK(add(&reading, "b", "Resolution: 1920 x 1080", &error));
    ck_assert(reading.states[PANEL_HTOTAL] == FIGURE_DISPUTED);
    ck_assert_int_eq(reading.panel.timing.htotal.typical, UNKNOWN);
    panel_reading_free(&reading);
}

/* The enum and the two tables are kept in step by hand. */
TEST(each_key_leads_to_its_own_figure) {
    static const struct {
        PanelKey key;
        const char *path;
    } marks[] = {{PANEL_LANE_MBPS, "lane_mbps"},
                 {PANEL_DRIVER_SUPPLY, "backlight.supply"},
                 {PANEL_REFRESH, "timing.refresh_hz"},
                 {PANEL_SUPPLY_REST, "sequence_ms.supply_rest"},
                 {PANEL_PINOUT, "pinout"}};
    for (int i = 0; i < COUNT_OF(marks); i++) {
        PanelGuide guide = panel_guide(marks[i].key);
        ck_assert_str_eq(guide.path, marks[i].path);
    }
    PanelSpec blank = panel_spec_unknown(UNKNOWN, UNKNOWN);
    for (PanelKey key = 0; key < PANEL_KEY_COUNT; key++)
        ck_assert(panel_guide(key).label && panel_guide(key).where &&
                  !panel_key_is_known(&blank, key));
}

TEST(only_a_generic_panel_is_made_up) {
    PanelSpec panel;
    ASSERT_OK(panel_catalogue_find("generic-640x480", &panel, &error));
    ck_assert(panel_is_made_up(&panel));
    ASSERT_OK(panel_catalogue_find("G101ICE-L01", &panel, &error));
    ck_assert(!panel_is_made_up(&panel));
}

/* Check runs each test in a process of its own, so PATH may be changed. */
TEST(a_pdftotext_that_never_ends_is_stopped) {
    char folder[] = "/tmp/dvemu-pdf-XXXXXX";
    char program[64];
    ck_assert_ptr_nonnull(mkdtemp(folder));
    TEXT_FORMAT(program, "%s/pdftotext", folder);
    FILE *script = fopen(program, "w");
    fputs("#!/bin/sh\nexec /bin/sleep 600\n", script);
    fclose(script);
    chmod(program, 0700);
    setenv("PATH", folder, true);
    Bytes text = {0};
    ASSERT_FAILS(pdf_to_text((const uint8_t *)"%PDF-", 5, 1000, 50 * MILLISECOND, &text, &error),
                 "did not finish");
    unlink(program);
    rmdir(folder);
}
