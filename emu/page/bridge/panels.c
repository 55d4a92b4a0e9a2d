/* Panels: the catalogue, the form, and what files say of one. */
#include <string.h>

#include "emu/page/bridge/answers.h"
#include "io/json/read.h"
#include "io/panel/catalogue.h"
#include "io/panel/import.h"

#define DRAFT "the form"

static bool holds_all(const PanelSpec *panel, Json *question, const cJSON *words) {
    char size[24];
    TEXT_FORMAT(size, "%dx%d", panel->width, panel->height);
    JSON_EACH (item, words) {
        const char *word = json_text(question, item, "");
        if (!panel_name_holds(panel->name, word) && !strstr(size, word) &&
            (panel->link == UNKNOWN || !name_equal(link_type_names[panel->link], word)))
            return false;
    }
    return true;
}

cJSON *answer_catalogue(Page *page, Json *question) {
    PanelCatalogue catalogue;
    cJSON *list = panel_catalogue_load(&catalogue, &page->handle->error) ? json_new_list() : NULL;
    for (int i = 0; list && i < catalogue.count; i++) {
        if (holds_all(&catalogue.panels[i], question, json_get(question->root, "words")))
            json_append(list, panel_to_json(&catalogue.panels[i]));
    }
    panel_catalogue_free(&catalogue);
    return list;
}

static cJSON *guide_to_json(const PanelSpec *panel, PanelKey key) {
    PanelGuide guide = panel_guide(key);
    cJSON *item = json_new_object();
    json_add_text(item, "path", guide.path);
    json_add_text(item, "heading", guide.heading);
    json_add_text(item, "label", guide.label);
    json_add_text(item, "unit", guide.unit);
    json_add_text(item, "where", guide.where);
    json_add_bool(item, "has_limits", guide.has_limits);
    json_add_bool(item, "applies", panel_key_applies(panel, key));
    cJSON *choices = json_add_list(item, "choices");
    for (const char *const *choice = guide.choices; choice && *choice; choice++)
        json_append(choices, json_new_text(*choice));
    return item;
}

cJSON *answer_form(Page *page, Json *question) {
    (void)page;
    PanelSpec panel = panel_spec_unknown(UNKNOWN, UNKNOWN);
    Json draft = {0};
    json_adopt(&draft, DRAFT, json_copy(json_need(question, question->root, "panel")));
    panel_json_read(&draft, draft.root, &panel);
    panel_json_validate(&draft, draft.root, &panel);
    cJSON *form = json_new_object();
    Error fault;
    /* It reads "the form: PATH: CAUSE". */
    if (!json_ok(&draft, &fault))
        json_add_text(form, "fault", fault.message + strlen(DRAFT ": "));
    json_free(&draft);
    json_add(form, "panel", panel_to_json(&panel));
    cJSON *figures = json_add_list(form, "figures");
    for (PanelKey key = 0; key < PANEL_KEY_COUNT; key++)
        json_append(figures, guide_to_json(&panel, key));
    return form;
}

/* A panel file with nothing in it but this statement. */
static cJSON *panel_of(const Statement *statement) {
    PanelSpec panel = panel_spec_unknown(UNKNOWN, UNKNOWN);
    if (statement->key == PANEL_PINOUT)
        panel.pinout = *statement->pinout;
    else if (statement->key == PANEL_CONNECTOR)
        TEXT_FORMAT(panel.connector, "%s", statement->text);
    else
        panel_put(&panel, statement->key, statement->value);
    return panel_to_json(&panel);
}

static cJSON *statement_to_json(const Statement *statement) {
    char place[512];
    Text text = TEXT_IN(place);
    statement_describe_place(&text, statement);
    cJSON *item = json_new_object();
    json_add_text(item, "text", statement->text);
    json_add_text(item, "place", place);
    json_add_text(item, "quote", statement->quote);
    json_add_text(item, "remark", statement->remark);
    json_add(item, "panel", panel_of(statement));
    return item;
}

static cJSON *reading_to_json(const PanelReading *reading) {
    cJSON *answer = json_new_object();
    json_add(answer, "panel", panel_to_json(&reading->panel));
    cJSON *notes = json_add_list(answer, "notes");
    for (int i = 0; i < reading->note_count; i++)
        json_append(notes, json_new_text(reading->notes[i]));
    cJSON *figures = json_add_object(answer, "figures");
    for (PanelKey key = 0; key < PANEL_KEY_COUNT; key++) {
        cJSON *figure = json_add_object(figures, panel_guide(key).path);
        json_add_bool(figure, "disputed", reading->states[key] == FIGURE_DISPUTED);
        cJSON *statements = json_add_list(figure, "statements");
        for (const Statement *each = NULL; (each = panel_reading_next(reading, key, each));)
            json_append(statements, statement_to_json(each));
    }
    return answer;
}

/* The panel that is being edited counts as a file does, so that a disagreement with it shows. */
static void begin_with(PanelReading *reading, Json *question, const cJSON *known) {
    PanelSpec panel = panel_spec_unknown(UNKNOWN, UNKNOWN);
    panel_json_read(question, known, &panel);
    panel_import_spec(reading, panel.name, &panel);
}

cJSON *answer_reading(Page *page, Json *question) {
    PanelReading reading = {0};
    if (json_get(question->root, "panel"))
        begin_with(&reading, question, json_get(question->root, "panel"));
    bool read = true;
    JSON_EACH (file, json_get(question->root, "files"))
        read = read && panel_import_file(&reading, question->loader, json_text(question, file, ""),
                                         &page->handle->error);
    cJSON *answer = read ? reading_to_json(&reading) : NULL;
    panel_reading_free(&reading);
    return answer;
}
