#include "io/panel/reading.h"

#include <stdlib.h>
#include <string.h>

/* More than any real set of files has, and few enough to compare each with each. */
enum { MAX_STATEMENTS = 4096, MAX_NOTES = 64, QUOTE_SIZE = 200 };

static const Figure nothing = {UNKNOWN, UNKNOWN, UNKNOWN};

void panel_reading_free(PanelReading *reading) {
    memory_free(reading->statements);
    memory_free(reading->notes);
    arena_free(&reading->arena);
    *reading = (PanelReading){0};
}

const Statement *panel_reading_next(const PanelReading *reading, PanelKey key,
                                    const Statement *after) {
    for (int i = after ? (int)(after - reading->statements) + 1 : 0; i < reading->count; i++) {
        if (reading->statements[i].key == key)
            return &reading->statements[i];
    }
    return NULL;
}

void statement_describe_place(Text *text, const Statement *statement) {
    const char *slash = strrchr(statement->file, '/');
    text_add(text, "%s", slash ? slash + 1 : statement->file);
    if (statement->page)
        text_add(text, " p.%d", statement->page);
    else if (statement->line)
        text_add(text, ":%d", statement->line);
}

Document *document_begin(PanelReading *reading, const Loader *loader, const char *path) {
    if (!reading->documents)
        reading->panel = panel_spec_unknown(UNKNOWN, UNKNOWN);
    Document *document = ARENA_ARRAY(&reading->arena, Document, 1);
    *document = (Document){reading,
                           loader,
                           arena_copy_text(&reading->arena, path),
                           "",
                           .first_statement = reading->count,
                           .first_note = reading->note_count};
    return document;
}

void document_retract(Document *document) {
    document->reading->count = document->first_statement;
    document->reading->note_count = document->first_note;
}

Place document_place(const Document *document, const char *at) {
    Place place = {document->path, 1, 0, document->text};
    for (const char *before = document->text; before < at; before++) {
        if (*before == '\n') {
            place.line++;
            place.text = before + 1;
        }
    }
    return place;
}

bool place_fail(Place place, Error *error, const char *format, ...) {
    Text text = TEXT_IN(error->message);
    text_add(&text, "%s", place.file);
    if (place.line)
        text_add(&text, ":%d", place.line);
    text_add(&text, ": ");
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    return false;
}

/* A table's wide gaps shrink to two blanks. */
static const char *quote_line(Arena *arena, const char *line) {
    char squeezed[QUOTE_SIZE];
    Text text = TEXT_IN(squeezed);
    for (line += strspn(line, " \t\f"); *line && *line != '\n' && text.size == sizeof squeezed;) {
        size_t word = strcspn(line, " \t\f\n");
        size_t gap = strspn(line + word, " \t\f");
        text_add(&text, "%.*s", (int)word, line);
        line += word + gap;
        if (*line && *line != '\n')
            text_add(&text, gap > 1 ? "  " : " ");
    }
    char safe[QUOTE_SIZE + 4];
    panel_copy_text(safe, sizeof safe, squeezed);
    return arena_copy_text(arena, safe);
}

static Statement *spare_statement(Document *document) {
    PanelReading *reading = document->reading;
    if (!reading->statements)
        reading->statements = NEW_ARRAY(Statement, MAX_STATEMENTS + 1);
    return &reading->statements[MAX_STATEMENTS];
}

static Statement *add(Document *document, PanelKey key, const char *words, Place place) {
    PanelReading *reading = document->reading;
    Statement *spare = spare_statement(document);
    if (reading->count == MAX_STATEMENTS)
        return spare;
    const char *quote = quote_line(&reading->arena, place.text);
    for (const Statement *old = NULL; (old = panel_reading_next(reading, key, old));) {
        if (old->file == place.file && old->line == place.line && old->page == place.page &&
            strcmp(old->text, words) == 0)
            return spare;
    }
    Statement *statement = &reading->statements[reading->count++];
    *statement = (Statement){key,        nothing,
                             NULL,       arena_copy_text(&reading->arena, words),
                             place.file, place.line,
                             place.page, quote,
                             "",         document->is_prose,
                             false,      document};
    return statement;
}

static bool rises(Figure value) {
    int middle = max_int(value.min, value.typical);
    return (value.typical == UNKNOWN || value.typical >= value.min) &&
           (value.max == UNKNOWN || value.max >= middle);
}

static bool fits(PanelKey key, Figure value) {
    const PanelField *field = &panel_fields[key];
    const int parts[] = {value.min, value.typical, value.max};
    int known = 0;
    for (int i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i] != UNKNOWN && field->max && (parts[i] < field->min || parts[i] > field->max))
            return false;
        known += parts[i] != UNKNOWN;
    }
    int count = value.typical;
    if ((key == PANEL_CHANNELS || key == PANEL_DIVISIONS) && known && (count & (count - 1)))
        return false;
    return known && rises(value) && (key != PANEL_BITS || count % 2 == 0);
}

Statement *document_state(Document *document, PanelKey key, Figure value, Place place) {
    if (!fits(key, value))
        return spare_statement(document);
    char words[64];
    Text text = TEXT_IN(words);
    panel_describe_figure(&text, key, value);
    Statement *statement = add(document, key, words, place);
    statement->value = value;
    return statement;
}

Statement *document_state_value(Document *document, PanelKey key, int value, Place place) {
    return document_state(document, key, figure_typical(value), place);
}

void document_state_connector(Document *document, const char *connector, Place place) {
    char words[sizeof document->about.connector];
    panel_copy_text(words, sizeof words, connector);
    if (*words)
        add(document, PANEL_CONNECTOR, words, place);
}

void document_state_pinout(Document *document, const Pinout *pinout, Place place) {
    char words[16];
    TEXT_FORMAT(words, "%d pins", pinout_count(pinout));
    if (pinout_count(pinout) == 0)
        return;
    Pinout *copy = ARENA_ARRAY(&document->reading->arena, Pinout, 1);
    *copy = *pinout;
    add(document, PANEL_PINOUT, words, place)->pinout = copy;
}

void document_note(Document *document, const char *format, ...) {
    PanelReading *reading = document->reading;
    char note[400];
    char safe[sizeof note + 4];
    Text text = TEXT_IN(note);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    panel_copy_text(safe, sizeof safe, note);
    if (!reading->notes)
        reading->notes = NEW_ARRAY(const char *, MAX_NOTES);
    for (int i = 0; i < reading->note_count; i++) {
        if (strcmp(reading->notes[i], safe) == 0)
            return;
    }
    if (reading->note_count < MAX_NOTES)
        reading->notes[reading->note_count++] = arena_copy_text(&reading->arena, safe);
}

void document_describe(Document *document, const char *name, const char *source) {
    panel_copy_text(document->about.name, sizeof document->about.name, name);
    panel_copy_text(document->about.source, sizeof document->about.source, source);
}

/* One source rounds a rate that another gives in full: 60 Hz and 60.004 Hz agree. */
static bool merge_part(PanelKey key, int *merged, int part) {
    if (*merged == UNKNOWN)
        *merged = part;
    int slack = key == PANEL_CLOCK || key == PANEL_REFRESH ? *merged / 200 : 0;
    return part == UNKNOWN || abs(*merged - part) <= slack;
}

static bool merge(PanelSpec *panel, const Statement *statement) {
    PanelKey key = statement->key;
    bool agree = true;
    if (key == PANEL_CONNECTOR) {
        agree = !*panel->connector || name_equal(panel->connector, statement->text);
        panel_copy_text(panel->connector, sizeof panel->connector, statement->text);
    } else if (key == PANEL_PINOUT) {
        for (int i = 0; i < PANEL_MAX_PINS; i++) {
            char *name = panel->pinout.names[i];
            const char *stated = statement->pinout->names[i];
            agree &= !*name || !*stated || name_equal(name, stated);
            if (!*name)
                memcpy(name, stated, sizeof panel->pinout.names[i]);
        }
    } else {
        Figure merged = panel_get(panel, key);
        agree = merge_part(key, &merged.min, statement->value.min) &&
                merge_part(key, &merged.typical, statement->value.typical) &&
                merge_part(key, &merged.max, statement->value.max) && rises(merged);
        panel_put(panel, key, merged);
    }
    return agree;
}

static const Statement *next_own(const Document *document, PanelKey key, const Statement *after) {
    do
        after = panel_reading_next(document->reading, key, after);
    while (after && after->document != document);
    return after;
}

static bool has_better(const Document *document, PanelKey key) {
    for (const Statement *each = NULL; (each = next_own(document, key, each));) {
        if (!each->is_fallback)
            return true;
    }
    return false;
}

int document_value(const Document *document, PanelKey key) {
    bool skip_fallbacks = has_better(document, key);
    int value = UNKNOWN;
    for (const Statement *each = NULL; (each = next_own(document, key, each));) {
        if (!(each->is_fallback && skip_fallbacks) && !merge_part(key, &value, each->value.typical))
            return UNKNOWN;
    }
    return value;
}

bool document_mentions(const Document *document, PanelKey key) {
    return next_own(document, key, NULL) != NULL;
}

static void drop_needless_fallbacks(Document *document) {
    PanelReading *reading = document->reading;
    bool needless[PANEL_KEY_COUNT];
    for (PanelKey key = 0; key < PANEL_KEY_COUNT; key++)
        needless[key] = has_better(document, key);
    int kept = 0;
    for (int i = 0; i < reading->count; i++) {
        const Statement *each = &reading->statements[i];
        if (each->document != document || !each->is_fallback || !needless[each->key])
            reading->statements[kept++] = *each;
    }
    reading->count = kept;
}

static void dispute(PanelReading *reading, PanelKey key) {
    if (reading->states[key] != FIGURE_UNKNOWN)
        reading->states[key] = FIGURE_DISPUTED;
    if (key == PANEL_CONNECTOR)
        memset(reading->panel.connector, 0, sizeof reading->panel.connector);
    else if (key == PANEL_PINOUT)
        reading->panel.pinout = (Pinout){0};
    else
        panel_put(&reading->panel, key, nothing);
}

static bool is_short(Figure total, int active) {
    int highest = total.typical != UNKNOWN ? total.typical : total.max;
    return highest != UNKNOWN && highest < active;
}

/* Figures that are each undisputed may still not belong to one panel. */
static void dispute_contradictions(PanelReading *reading) {
    const PanelSpec *panel = &reading->panel;
    PanelSpec usual = panel_spec_with_usual_link(panel);
    if (usual.channels > panel_most_channels(usual.link))
        dispute(reading, PANEL_CHANNELS);
    if (panel->divisions > min_int(usual.channels, panel_most_channels(usual.link)))
        dispute(reading, PANEL_DIVISIONS);
    if (is_short(panel->timing.htotal, panel->width))
        dispute(reading, PANEL_HTOTAL);
    if (is_short(panel->timing.vtotal, panel->height))
        dispute(reading, PANEL_VTOTAL);
    if (panel->supply_mv == UNKNOWN && reading->states[PANEL_SUPPLY] == FIGURE_DISPUTED)
        dispute(reading, PANEL_SUPPLY_TOLERANCE);
}

static void gather_words(PanelReading *reading) {
    PanelSpec *panel = &reading->panel;
    Text source = TEXT_IN(panel->source);
    bool is_named = false;
    for (const Document *each = reading->documents; each; each = each->next) {
        if (!is_named && (each->has_own_name || !*panel->name))
            memcpy(panel->name, each->about.name, sizeof panel->name);
        is_named |= each->has_own_name;
        if (!strstr(panel->source, each->about.source))
            text_add(&source, "%s%s", source.length ? "; " : "", each->about.source);
        panel->pins_high |= each->about.pins_high;
        panel->pins_low |= each->about.pins_low;
        for (int i = 0; i < each->about.option_count; i++) {
            if (panel->option_count < PANEL_MAX_OPTIONS &&
                !panel_option_at(panel, each->about.options[i].pin))
                panel->options[panel->option_count++] = each->about.options[i];
        }
    }
    uint32_t both = panel->pins_high & panel->pins_low;
    panel->pins_high &= ~both;
    panel->pins_low &= ~both;
    Text note = text_in(panel->note, sizeof panel->note - 4);
    for (int i = 0; i < reading->note_count; i++) {
        if (!note.length || note.length + strlen(reading->notes[i]) + 1 < note.size)
            text_add(&note, "%s%s", note.length ? " " : "", reading->notes[i]);
    }
}

void document_end(Document *document) {
    PanelReading *reading = document->reading;
    drop_needless_fallbacks(document);
    Document **last = &reading->documents;
    while (*last && *last != document)
        last = &(*last)->next;
    *last = document;

    reading->panel = panel_spec_unknown(UNKNOWN, UNKNOWN);
    for (PanelKey key = 0; key < PANEL_KEY_COUNT; key++) {
        bool agree = true;
        reading->states[key] = FIGURE_UNKNOWN;
        for (const Statement *each = NULL; (each = panel_reading_next(reading, key, each));) {
            reading->states[key] = FIGURE_TAKEN;
            agree &= merge(&reading->panel, each);
        }
        if (!agree)
            dispute(reading, key);
    }
    dispute_contradictions(reading);
    gather_words(reading);
}
