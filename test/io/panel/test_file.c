#include <string.h>

#include "io/panel/catalogue.h"
#include "io/panel/file.h"
#include "test/support/suite.h"

static bool parse(const char *text, PanelSpec *panel, Error *error) {
    return panel_parse(NULL, "panel", (const uint8_t *)text, strlen(text), panel, error);
}

static void assert_figure(Figure figure, int min, int typical, int max) {
    ck_assert_int_eq(figure.min, min);
    ck_assert_int_eq(figure.typical, typical);
    ck_assert_int_eq(figure.max, max);
}

TEST(a_figure_left_out_is_unknown) {
    PanelSpec panel;
    ASSERT_OK(parse("{\"width\": 1024, \"height\": \"768\", \"Link\": \"V-by-One\", \"timing\": "
                    "{\"clock_mhz\": [50, 65.5, null], \"vtotal\": 806}}",
                    &panel, &error));
    ck_assert_int_eq(panel.height, 768);
    ck_assert_int_eq(panel.link, LINK_VBYONE);
    ck_assert_int_eq(panel.supply_mv, UNKNOWN);
    ck_assert_int_eq(panel_spec_with_usual_link(&panel).supply_mv, UNKNOWN);
    assert_figure(panel.timing.clock_khz, 50000, 65500, UNKNOWN);
    assert_figure(panel.timing.vtotal, UNKNOWN, 806, UNKNOWN);
}

#define TIMING                                                                                     \
    "clock-frequency = <60000000 71000000 80000000>;\n hactive = <1280>; vactive = <800>;\n"       \
    "hsync-len = <70>; hfront-porch = <10 20 90>; hback-porch = <70>;\n"                           \
    "vsync-len = <5>; vfront-porch = <3>; vback-porch = <0xf>;\n"

TEST(a_device_tree_gives_limits_mapping_and_channels) {
    PanelSpec panel;
    ASSERT_OK(
        parse("#include <x.h>\n/ { panel {\n compatible = \"acme,wxga\", \"panel-lvds\";\n"
              "data-mapping = \"jeida-24\"; /* { */\n panel-timing {\n" TIMING "};\n"
              "ports { port@0 { dual-lvds-odd-pixels; }; port@1 { dual-lvds-even-pixels; }; };"
              "}; };",
              &panel, &error));
    ck_assert_str_eq(panel.name, "acme wxga");
    ck_assert(panel.width == 1280 && panel.height == 800 && panel.channels == 2);
    ck_assert(panel.link == LINK_LVDS && panel.mapping == MAPPING_JEIDA && panel.bits == 8);
    assert_figure(panel.timing.clock_khz, 60000, 71000, 80000);
    assert_figure(panel.timing.htotal, 1430, 1440, 1510);
    assert_figure(panel.timing.vtotal, UNKNOWN, 823, UNKNOWN);
    ck_assert_int_eq(panel.supply_mv, UNKNOWN);
}

static const char *const modelines[] = {
    "Modeline \"xga\" 65.00 1024 1048 1184 1344 768 771 777 806 -hsync -vsync",
    "# 1024x768 59.92 Hz\r\nModeLine \"x g a\"  65 1024 1048 1184 1344  768 771 777 806\r\n",
    "xrandr --newmode xga 65.0 1024 1048 1184 1344 768 771 777 806",
    "[ 4.1] (II) modeset(0): Modeline \"1024x768\"x60.0 65.00 1024 1048 1184 1344 768 771 777 806",
    "65.0 1024 1048 1184 1344 768 771 777 806",
};

TEST_EACH(a_modeline_reads_wherever_it_was_copied_from, COUNT_OF(modelines)) {
    PanelSpec panel;
    ASSERT_OK(parse(modelines[_i], &panel, &error));
    ck_assert(panel.width == 1024 && panel.height == 768);
    assert_figure(panel.timing.clock_khz, UNKNOWN, 65000, UNKNOWN);
    ck_assert(panel.timing.htotal.typical == 1344 && panel.timing.vtotal.typical == 806);
}

#define SIZE "\"width\": 640, \"height\": 480"
#define NODE "p { compatible = \"panel-lvds\";\n"

static const char *const refusals[][2] = {
    {"", "empty"},
    {"hello", "not panel JSON"},
    {"{\"width\": 640}", "\"height\""},
    {"{" SIZE ", \"suply\": 5}", "supply"},
    {"{" SIZE ", \"bits\": 7}", "6, 8 or 10"},
    {"{" SIZE ", \"channels\": 3}", "power of two"},
    {"{" SIZE ", \"channels\": 2, \"divisions\": 4}", "channel of its own"},
    {"{" SIZE ", \"timing\": {\"htotal\": 400}}", "multiply"},
    {"{" SIZE ", \"timing\": {\"vtotal\": [600, 500, 700]}}", "rising"},
    {"{" SIZE ", \"pins\": {\"99\": \"high\"}}", "connector pin"},
    {"{" SIZE ", \"pinout\": {\"0\": \"VDD\"}}", "connector pin from 1 to 80"},
    {"{" SIZE ", \"pinout\": {\"1\": 3.3}}", "pin's name"},
    {"{" SIZE ", \"pinout\": {\"1\": \"the supply, which is 3.3 V\"}}", "longer than 20"},
    {"{" SIZE ", \"pinout\": [\"VDD\"]}", "must be an object"},
    {"%PDF-1.4", "paste its text"},
    {"{" SIZE ", \"version\": 2}", "version"},
    {"{\"board\": \"hsp-1920\"}", "this is a rig"},
    {"{\"extends\": \"generic-1024x786\"}", "generic-1024x768"},
    {"Modeline \"a\" 65.0 1024 1048 1184", "eight figures"},
    {"Modeline \"a\" 65.0 1024 1000 1184 1344 768 771 777 806", "must rise"},
    {NODE "};", "no panel-timing"},
    {NODE "t { " TIMING "};", "no closing"},
    {NODE "data-mapping = \"vesa-12\"; t { " TIMING "}; };", "panel:2: data-mapping"},
    {NODE "t { hactive = <W>; }; };", "plain rising numbers"},
    {"00 ff ff ff ff ff ff 00 01 02", "cut off"},
};

TEST_EACH(a_bad_file_is_refused_with_its_cause, COUNT_OF(refusals)) {
    PanelSpec panel;
    ASSERT_FAILS(parse(refusals[_i][0], &panel, &error), refusals[_i][1]);
}

TEST(every_catalogue_panel_has_a_source_and_survives_its_own_file) {
    PanelCatalogue catalogue;
    ASSERT_OK(panel_catalogue_load(&catalogue, &error));
    for (const PanelSpec *panel = catalogue.panels; panel < catalogue.panels + catalogue.count;
         panel++) {
        PanelSpec found;
        PanelSpec reread;
        cJSON *tree = panel_to_json(panel);
        char *text = json_print(tree);
        ASSERT_OK(parse(text, &reread, &error));
        ASSERT_OK(panel_catalogue_find(panel->name, &found, &error));
        ck_assert_msg(memcmp(&reread, panel, sizeof reread) == 0, "%s", panel->name);
        ck_assert_str_eq(found.name, panel->name);
        ck_assert(*panel->source);
        bool made_up = strncmp(panel->name, "generic-", strlen("generic-")) == 0;
        ck_assert_msg(made_up == (panel->supply_mv != UNKNOWN), "%s", panel->name);
        memory_free(text);
        json_delete(tree);
    }
    panel_catalogue_free(&catalogue);
}

TEST(a_part_number_is_found_however_it_is_written) {
    PanelSpec panel;
    ASSERT_OK(panel_catalogue_find("AU Optronics m170en05", &panel, &error));
    ck_assert(panel.width == 1280 && panel.height == 1024);
    ASSERT_FAILS(panel_catalogue_find("M170EN50", &panel, &error), "did you mean 'AUO M170EN05'");
}
