#include "emu/cli/commands/import_report.h"

#include <string.h>

#include "emu/cli/console.h"

#define NEEDS_SIZE                                                                                 \
    "The panel cannot be used until it has a width and height: add a file that gives them."

enum {
    KEY_COLUMN = 26,
    VALUE_COLUMN = 24,
    PAGE_WIDTH = 100,
    MOST_AGREEING = 2,
    MOST_DISPUTING = 8
};

typedef struct {
    char text[600];
} Origin;

static Origin origin_of(const Statement *statement) {
    Origin origin;
    Text text = TEXT_IN(origin.text);
    statement_describe_place(&text, statement);
    text_add(&text, ": %s", statement->quote);
    if (*statement->remark)
        text_add(&text, "  [%s]", statement->remark);
    return origin;
}

static void print_statements(const PanelReading *reading, PanelKey key, int most) {
    int shown = 0;
    const Statement *last = NULL;
    for (const Statement *each = NULL; (each = panel_reading_next(reading, key, each));) {
        bool is_news = !last || last->file != each->file || strcmp(last->text, each->text) != 0;
        if (shown >= (is_news ? MOST_DISPUTING : most))
            continue;
        char path[64];
        TEXT_FORMAT(path, "%s", shown++ ? "" : panel_guide(key).path);
        int overhang = max_int((int)strlen(path) - KEY_COLUMN, 0);
        print_out("  %-*s %-*s %s\n", KEY_COLUMN, path, VALUE_COLUMN - overhang, each->text,
                  origin_of(each).text);
        last = each;
    }
}

static void print_pinout(const Pinout *pinout) {
    int column = 0;
    for (int i = 0; i < PANEL_MAX_PINS; i++) {
        char pin[48];
        if (!*pinout->names[i])
            continue;
        TEXT_FORMAT(pin, "%d=%s", i + 1, pinout->names[i]);
        if (column && column + 2 + (int)strlen(pin) > PAGE_WIDTH) {
            print_out("\n");
            column = 0;
        }
        print_out("%s%s", column ? "  " : "    ", pin);
        column += (column ? 2 : 4) + (int)strlen(pin);
    }
    print_out("\n");
}

static void print_figures(const PanelReading *reading, FigureState state, const char *heading) {
    for (PanelKey key = 0; key < PANEL_KEY_COUNT; key++) {
        if (reading->states[key] != state)
            continue;
        print_out("%s", heading);
        heading = "";
        print_statements(reading, key, state == FIGURE_TAKEN ? MOST_AGREEING : 1);
        if (key == PANEL_PINOUT && state == FIGURE_TAKEN)
            print_pinout(&reading->panel.pinout);
    }
}

/* Neighbours that stand in the same part of a datasheet share one pointer to it. */
static void print_unknowns(const PanelReading *reading) {
    const char *where = NULL;
    int column = 0;
    for (PanelKey key = 0; key < PANEL_KEY_COUNT; key++) {
        if (reading->states[key] != FIGURE_UNKNOWN || !panel_key_applies(&reading->panel, key))
            continue;
        PanelGuide guide = panel_guide(key);
        int length = 2 + (int)strlen(guide.path);
        if (!where)
            print_out("\nStill unknown:\n");
        else if (strcmp(where, guide.where) != 0)
            print_out("\n      See %s.\n", where);
        else
            print_out(column + length < PAGE_WIDTH ? "," : ",\n");
        if (!where || strcmp(where, guide.where) != 0 || column + length >= PAGE_WIDTH)
            column = 0;
        print_out("%s%s", column ? " " : "  ", guide.path);
        column += length;
        where = guide.where;
    }
    if (where)
        print_out("\n      See %s.\n", where);
}

static bool lacks_size(const PanelReading *reading) {
    return reading->panel.width == UNKNOWN || reading->panel.height == UNKNOWN;
}

void print_import_report(const PanelReading *reading, const char *written) {
    print_out("%s\n", *reading->panel.name ? reading->panel.name : "A panel with no name");
    print_figures(reading, FIGURE_TAKEN, "");
    print_figures(reading, FIGURE_DISPUTED,
                  "\nNot taken, because they disagree with each other or with the rest:\n");
    print_unknowns(reading);
    for (int i = 0; i < reading->note_count; i++)
        print_out("%sNote: %s\n", i ? "" : "\n", reading->notes[i]);
    const Statement *supply = panel_reading_next(reading, PANEL_SUPPLY, NULL);
    print_out("\n");
    if (supply && supply->from_prose && reading->states[PANEL_SUPPLY] == FIGURE_TAKEN)
        print_out("Check the supply against its line above: a wrong one destroys a panel.\n");
    if (written)
        print_out("Wrote %s. ", written);
    if (lacks_size(reading))
        print_out(NEEDS_SIZE "\n");
    else if (written)
        print_out("Next: dvemu advise --board all --panel %s\n", written);
    else
        print_out("Add -o PANEL.json to write the panel file.\n");
}

void print_import_warnings(const PanelReading *reading) {
    for (const Statement *each = reading->statements; each < reading->statements + reading->count;
         each++) {
        if (reading->states[each->key] == FIGURE_DISPUTED)
            print_message("dvemu: %s is not taken, because its figures disagree: %s in %s",
                          panel_guide(each->key).path, each->text, origin_of(each).text);
    }
    if (lacks_size(reading))
        print_message("dvemu: " NEEDS_SIZE);
}
