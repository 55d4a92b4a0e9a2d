#include "emu/cli/commands/list_panels.h"

#include "emu/cli/console.h"
#include "emu/diagnosis/findings.h"
#include "io/panel/catalogue.h"
#include "io/panel/json.h"
#include "io/panel/scan.h"

#define ROW "%-34s %-10s %-7s %-9s %-5s %-8s %s\n"

typedef struct {
    char **words;
    int word_count;
    int width, height, link; /* Each may be UNKNOWN. */
} Search;

static Words number_or_unknown(int value, int scale) {
    return value == UNKNOWN ? (Words){"?"} : words_milli((int64_t)value * scale);
}

static void print_panel(const PanelSpec *panel) {
    char size[24];
    TEXT_FORMAT(size, "%dx%d", panel->width, panel->height);
    bool may_be_lvds = panel->link == UNKNOWN || panel->link == LINK_LVDS;
    const char *no_mapping = may_be_lvds ? "?" : "-";
    print_out(ROW, panel->name, size, panel->link == UNKNOWN ? "?" : link_type_names[panel->link],
              number_or_unknown(panel->channels, 1000).text,
              number_or_unknown(panel->bits, 1000).text,
              panel->mapping == UNKNOWN ? no_mapping : lvds_mapping_names[panel->mapping],
              number_or_unknown(panel->supply_mv, 1).text);
}

static bool read_size(const char *text, int *width, int *height) {
    const char *at = scan_count(text, width);
    at = scan_word(at, "x") ? scan_word(at, "x") : scan_word(at, "\xC3\x97");
    at = scan_blanks(scan_count(at, height));
    return at && !*at && *width > 0 && *height > 0;
}

static bool read_search(const Arguments *arguments, Search *search, Error *error) {
    *search =
        (Search){arguments->operands + 1, arguments->operand_count - 1, UNKNOWN, UNKNOWN, UNKNOWN};
    const char *size = option_value(arguments, "size");
    if (size && !read_size(size, &search->width, &search->height))
        return error_set(error, "--size: write the width and height in pixels, such as 1024x768");
    return option_enum(arguments, "link", link_type_names, &search->link, error);
}

/* A word may be part of the name, or else the size or the link. */
static bool matches_word(const PanelSpec *panel, const char *word) {
    int width;
    int height;
    if (read_size(word, &width, &height) && width == panel->width && height == panel->height)
        return true;
    return panel_name_holds(panel->name, word) ||
           (panel->link != UNKNOWN && name_equal(word, link_type_names[panel->link]));
}

static bool matches(const PanelSpec *panel, const Search *search) {
    for (int i = 0; i < search->word_count; i++) {
        if (!matches_word(panel, search->words[i]))
            return false;
    }
    return (search->link == UNKNOWN || search->link == panel->link) &&
           (search->width == UNKNOWN ||
            (search->width == panel->width && search->height == panel->height));
}

static void explain_empty_list(const Search *search) {
    char names[512];
    Text text = TEXT_IN(names);
    if (search->word_count && panel_catalogue_suggest(search->words[search->word_count - 1], &text))
        print_message("dvemu: no panel matches; the nearest names are %s", names);
    else
        print_message("dvemu: no panel matches; 'dvemu import' reads one from its datasheet");
}

bool list_panels(const Arguments *arguments, cJSON *list, Error *error) {
    Search search;
    PanelCatalogue catalogue = {0};
    bool ok = read_search(arguments, &search, error) && panel_catalogue_load(&catalogue, error);
    int shown = 0;
    for (int i = 0; ok && i < catalogue.count; i++) {
        if (!matches(&catalogue.panels[i], &search))
            continue;
        if (!shown++ && !list)
            print_out(ROW, "NAME", "SIZE", "LINK", "CHANNELS", "BITS", "MAPPING", "VOLTS");
        if (list)
            json_append(list, panel_to_json(&catalogue.panels[i]));
        else
            print_panel(&catalogue.panels[i]);
    }
    if (ok && !shown)
        explain_empty_list(&search);
    panel_catalogue_free(&catalogue);
    return ok;
}
