/* The jumpers, as the page draws them. */
#include "emu/diagnosis/advice_sheet.h"
#include "emu/diagnosis/legend.h"
#include "emu/page/bridge/answers.h"

static void add_state(cJSON *item, const char *key, const Jumper *jumper, int state) {
    Words words;
    Text text = TEXT_IN(words.text);
    jumper_describe(&text, jumper, state);
    json_add_text(item, key, words.text);
}

static void add_legends(cJSON *list, const Setup *setup, int jumper) {
    BankLegends legends = legends_of_bank(setup, jumper);
    for (const BankLegend *legend = legends.of; legend < legends.of + legends.count; legend++) {
        cJSON *item = json_append(list, json_new_object());
        json_add_number(item, "mask", legend->mask);
        json_add_text(item, "switches", legend_switch_numbers(legend->mask).text);
        json_add_text(item, "purpose", legend->purpose);
        json_add_text(item, "meaning", legend->meaning);
    }
}

static void add_positions(cJSON *list, const JumperField *field) {
    for (int p = 0; p < field->position_count; p++) {
        HeaderDrawing drawing = legend_header_drawing(field, p);
        cJSON *item = json_append(list, json_new_object());
        json_add_text(item, "name", field->positions[p].name);
        json_add_text(item, "meaning", field->positions[p].meaning);
        json_add_number(item, "rows", drawing.rows);
        json_add_number(item, "columns", drawing.columns);
        cJSON *shunts = json_add_list(item, "shunts");
        for (int i = 0; i < drawing.shunt_count; i++) {
            cJSON *pair = json_append(shunts, json_new_list());
            json_append(pair, json_new_number(drawing.shunts[i].from));
            json_append(pair, json_new_number(drawing.shunts[i].to));
        }
    }
}

static cJSON *jumper_to_draw(const Setup *setup, const Setup *advised, int index) {
    const Jumper *jumper = &setup->board->jumpers[index];
    cJSON *item = json_new_object();
    json_add_text(item, "name", jumper->name);
    json_add_text(item, "purpose", jumper->purpose);
    add_state(item, "state", jumper, setup->wiring.jumpers.state[index]);
    if (sheet_has_jumper(advised, index)) {
        add_state(item, "advised", jumper, advised->wiring.jumpers.state[index]);
        json_add_text(item, "assumed", sheet_assumption(advised, index));
    }
    if (jumper->switch_count)
        add_legends(json_add_list(item, "legends"), setup, index);
    else
        add_positions(json_add_list(item, "positions"), &jumper->fields[0]);
    return item;
}

cJSON *jumpers_to_draw(const Setup *setup, const Setup *advised) {
    cJSON *groups = json_new_list();
    for (LegendGroup group = 0; group < LEGEND_GROUPS; group++) {
        cJSON *item = json_append(groups, json_new_object());
        json_add_text(item, "title", legend_group_titles[group]);
        cJSON *jumpers = json_add_list(item, "jumpers");
        for (int i = 0; i < setup->board->jumper_count; i++) {
            if (legend_group(setup->board, i) == group)
                json_append(jumpers, jumper_to_draw(setup, advised, i));
        }
    }
    return groups;
}
