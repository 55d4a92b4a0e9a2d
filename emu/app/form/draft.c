#include "emu/app/form/draft.h"

#include <string.h>

#include "io/json/read.h"
#include "io/media/disk.h"
#include "io/panel/import.h"

#define DOCUMENT "the form"
#define NAMELESS "New panel"

PanelGuide draft_guide(int entry) {
    static const PanelGuide others[] = {
        {"name", "Panel", "Name", "", "the cover, for the maker and part number"},
        {"pins", "Option pins, by the board's pin numbers", "Must be high", "",
         "the pin table's option pins. Give the board's pins that they are wired to, as in 16, 18"},
        {"pins", "Option pins, by the board's pin numbers", "Must be low", "", ""},
    };
    return entry < PANEL_KEY_COUNT ? panel_guide((PanelKey)entry) : others[entry - ENTRY_NAME];
}

int draft_entry_for(const char *rig_key) {
    static const char prefix[] = "panel.";
    bool of_panel = strncmp(rig_key, prefix, strlen(prefix)) == 0;
    for (int entry = 0; of_panel && entry < ENTRIES; entry++)
        if (strcmp(rig_key + strlen(prefix), draft_guide(entry).path) == 0)
            return entry;
    return NONE;
}

static void put_figure(Entry *entry, PanelKey key, Figure figure) {
    const int values[PARTS] = {figure.min, figure.typical, figure.max};
    for (int part = 0; part < PARTS; part++) {
        Name words;
        Text text = TEXT_IN(words.text);
        if (values[part] != UNKNOWN)
            panel_describe_figure(&text, key, figure_typical(values[part]));
        words.text[strcspn(words.text, " ")] = '\0';
        text_field_set(&entry->parts[part], words.text);
    }
}

static void put_pins(Entry *entry, uint32_t pins) {
    char list[128];
    Text text = TEXT_IN(list);
    for (int pin = 1; pin < 32; pin++)
        if (pins >> pin & 1)
            text_add(&text, "%s%d", text.length ? ", " : "", pin);
    text_field_set(&entry->parts[PART_TYPICAL], list);
}

static void put(Draft *draft, int index, const PanelSpec *panel) {
    Entry *entry = &draft->entries[index];
    if (index < PANEL_FIELD_COUNT)
        put_figure(entry, (PanelKey)index, panel_get(panel, (PanelKey)index));
    else if (index == PANEL_PINOUT)
        draft->panel.pinout = panel->pinout;
    else if (index == PANEL_CONNECTOR || index == ENTRY_NAME)
        text_field_set(&entry->parts[PART_TYPICAL],
                       index == ENTRY_NAME ? panel->name : panel->connector);
    else
        put_pins(entry, index == ENTRY_PINS_HIGH ? panel->pins_high : panel->pins_low);
}

/* People copy a figure with its unit, or with a datasheet's dash for none. */
static cJSON *part_to_json(const char *typed, const char *unit) {
    Path bare;
    TEXT_FORMAT(bare.text, "%s", typed + strspn(typed, " "));
    size_t length = strlen(bare.text);
    while (length && bare.text[length - 1] == ' ')
        bare.text[--length] = '\0';
    if (length > strlen(unit) && name_equal(bare.text + length - strlen(unit), unit))
        length -= strlen(unit);
    while (length && bare.text[length - 1] == ' ')
        length--;
    bare.text[length] = '\0';
    return json_new_text(length && strcmp(bare.text, "-") != 0 ? bare.text : "unknown");
}

static cJSON *pins_to_json(const char *list, const char *level) {
    static const char separators[] = ",; ";
    cJSON *pins = json_new_object();
    for (list += strspn(list, separators); *list; list += strspn(list, separators)) {
        int length = (int)strcspn(list, separators);
        json_add_text(pins, name_of("%.*s", length, list).text, level);
        list += length;
    }
    return pins;
}

/* A panel file that holds this entry alone. */
static cJSON *entry_to_json(const Entry *entry, int index) {
    PanelGuide guide = draft_guide(index);
    const char *typical = entry->parts[PART_TYPICAL].text;
    cJSON *value;
    if (index >= ENTRY_PINS_HIGH) {
        value = pins_to_json(typical, index == ENTRY_PINS_HIGH ? "high" : "low");
    } else if (index >= PANEL_FIELD_COUNT) {
        value = json_new_text(index == ENTRY_NAME && !*typical ? NAMELESS : typical);
    } else if (guide.has_limits) {
        value = json_new_list();
        for (int part = 0; part < PARTS; part++)
            json_append(value, part_to_json(entry->parts[part].text, guide.unit));
    } else {
        value = part_to_json(typical, guide.unit);
    }
    cJSON *file = json_new_object();
    char *dot = strchr(guide.path, '.');
    if (dot)
        *dot = '\0';
    json_add(dot ? json_add_object(file, guide.path) : file, dot ? dot + 1 : guide.path, value);
    return file;
}

/* The message follows "DOCUMENT: PATH: ". */
static void note_fault(Entry *entry, const Error *error) {
    const char *cause = strstr(error->message + strlen(DOCUMENT ":"), ": ");
    error_set(&entry->fault, "%s", cause ? cause + 2 : error->message);
}

static void read_entry(Draft *draft, int index) {
    Entry *entry = &draft->entries[index];
    PanelSpec panel = draft->panel;
    Json json = {0};
    Error error;
    json_adopt(&json, DOCUMENT, entry_to_json(entry, index));
    panel_json_read(&json, json.root, &panel);
    if (!json_ok(&json, &error))
        note_fault(entry, &error);
    else if (draft->panel.pins_high & panel.pins_low)
        error_set(&entry->fault, "a pin cannot be both high and low");
    else
        draft->panel = panel;
    json_free(&json);
}

/* Figures that are each possible may not go together. */
static void validate(Draft *draft) {
    Json json = {0};
    Error error;
    json_adopt(&json, DOCUMENT, panel_to_json(&draft->panel));
    panel_json_validate(&json, json.root, &draft->panel);
    if (!json_ok(&json, &error)) {
        const char *path = error.message + strlen(DOCUMENT ": ");
        int blamed = draft_entry_for(name_of("panel.%.*s", (int)strcspn(path, ":"), path).text);
        note_fault(&draft->entries[blamed == NONE ? PANEL_CHANNELS : blamed], &error);
    }
    json_free(&json);
}

/* The form has no entry for these, so they pass through it as they are. */
static void take_options(PanelSpec *panel, const PanelSpec *from) {
    memcpy(panel->options, from->options, sizeof panel->options);
    panel->option_count = from->option_count;
}

static void work_out_panel(Draft *draft) {
    PanelSpec before = draft->panel;
    draft->panel = panel_spec_unknown(UNKNOWN, UNKNOWN);
    draft->panel.pinout = before.pinout;
    take_options(&draft->panel, &before);
    memcpy(draft->panel.source, before.source, sizeof before.source);
    memcpy(draft->panel.note, before.note, sizeof before.note);
    for (int index = 0; index < ENTRIES; index++) {
        draft->entries[index].fault.message[0] = '\0';
        if (index != PANEL_PINOUT)
            read_entry(draft, index);
    }
    if (draft_first_fault(draft) == NONE)
        validate(draft);
}

int draft_first_fault(const Draft *draft) {
    for (int index = 0; index < ENTRIES; index++) {
        bool needed = index == PANEL_WIDTH || index == PANEL_HEIGHT;
        if (*draft->entries[index].fault.message ||
            (needed && !panel_key_is_known(&draft->panel, (PanelKey)index)))
            return index;
    }
    return NONE;
}

Draft *draft_new(const PanelSpec *panel) {
    Draft *draft = NEW(Draft);
    draft->is_new = !panel;
    draft->panel = panel ? *panel : panel_spec_unknown(UNKNOWN, UNKNOWN);
    for (int index = 0; panel && index < ENTRIES; index++)
        put(draft, index, panel);
    work_out_panel(draft);
    return draft;
}

void draft_free(Draft *draft) {
    if (draft)
        panel_reading_free(&draft->reading);
    memory_free(draft);
}

void draft_typed(Draft *draft, int entry) {
    draft->entries[entry].typed = draft->changed = true;
    work_out_panel(draft);
}

void draft_take(Draft *draft, const Statement *statement) {
    Entry *entry = &draft->entries[statement->key];
    if (statement->key == PANEL_PINOUT)
        draft->panel.pinout = *statement->pinout;
    else if (statement->key == PANEL_CONNECTOR)
        text_field_set(&entry->parts[PART_TYPICAL], statement->text);
    else
        put_figure(entry, statement->key, statement->value);
    draft_typed(draft, (int)statement->key);
}

void draft_forget_pinout(Draft *draft) {
    memset(&draft->panel.pinout, 0, sizeof draft->panel.pinout);
    draft_typed(draft, PANEL_PINOUT);
}

bool draft_agrees(const Draft *draft, const Statement *statement) {
    PanelKey key = statement->key;
    if (!draft->entries[key].typed)
        return draft->reading.states[key] == FIGURE_TAKEN;
    if (key == PANEL_PINOUT)
        return memcmp(statement->pinout, &draft->panel.pinout, sizeof(Pinout)) == 0;
    if (key == PANEL_CONNECTOR)
        return name_equal(statement->text, draft->panel.connector);
    Figure held = panel_get(&draft->panel, key), said = statement->value;
    return (said.min == UNKNOWN || said.min == held.min) &&
           (said.typical == UNKNOWN || said.typical == held.typical) &&
           (said.max == UNKNOWN || said.max == held.max);
}

bool draft_read(Draft *draft, const char *name, const char *text, Error *error) {
    PanelReading *reading = &draft->reading;
    /* What the panel had counts as a file does, so that a disagreement with it shows. */
    bool first = !reading->documents;
    if (first && !draft->is_new)
        panel_import_spec(reading, draft->panel.name, &draft->panel);
    int known = reading->count;
    if (!(text ? panel_import(reading, &disk_loader, name, (const uint8_t *)text, strlen(text),
                              error)
               : panel_import_file(reading, &disk_loader, name, error))) {
        if (first)
            panel_reading_free(reading);
        return false;
    }
    for (int i = known; i < reading->count; i++)
        draft->entries[reading->statements[i].key].unseen = true;
    for (int index = 0; index < ENTRIES; index++)
        if (!draft->entries[index].typed)
            put(draft, index, &reading->panel);
    if (reading->panel.option_count)
        take_options(&draft->panel, &reading->panel);
    memcpy(draft->panel.source, reading->panel.source, sizeof draft->panel.source);
    memcpy(draft->panel.note, reading->panel.note, sizeof draft->panel.note);
    draft->changed = true;
    work_out_panel(draft);
    return true;
}
