/* Rig files. The page changes a rig by editing its file and opening that, so what it shows is
 * always what the native program makes of the same file. */
#include "emu/diagnosis/advice.h"
#include "emu/diagnosis/check.h"
#include "emu/page/bridge/answers.h"
#include "emu/rig_file/write.h"
#include "io/json/read.h"

static void leave_out(cJSON *object, const char *key) {
    json_delete(json_detach(object, json_get(object, key)));
}

/* What the rig left to follow the panel or the inputs must still do so after an edit. */
cJSON *answer_rig(Page *page, Json *question) {
    (void)question;
    const Rig *rig = page->handle->rig;
    const RigConfig *config = &rig->config;
    cJSON *file = rig_config_to_json(config);
    write_out_settings(file, rig);
    if (!config->accessories_named)
        leave_out(file, "accessories");
    for (int port = 0; port < config->spec->port_count; port++) {
        if (!config->inputs[port].mode_named)
            leave_out(json_get(json_get(file, "inputs"), config->spec->ports[port].name), "mode");
    }
    return file;
}

static cJSON *rig_on_board(const Page *page, Json *question, const cJSON *board) {
    const PanelSpec *panel = &page->handle->rig->config.panel;
    BoardChoices choices = board_choices_for(panel, 0, 0);
    cJSON *file = NULL;
    for (const BoardChoice *choice = choices.of; choice < choices.of + choices.count; choice++) {
        if (!file && name_equal(choice->board->name, json_text(question, board, ""))) {
            file = json_new_object();
            json_add_text(file, "board", choice->board->name);
            advice_put_in_rig(&choice->advice, file);
        }
    }
    board_choices_free(&choices);
    if (!file)
        json_fail(question, board, "there is no such board");
    return file;
}

cJSON *answer_advised(Page *page, Json *question) {
    const cJSON *board = json_get(question->root, "board");
    if (board)
        return rig_on_board(page, question, board);
    Setup setup = setup_of_rig(page->handle->rig);
    Findings advice = advice_for(&setup);
    cJSON *file = answer_rig(page, question);
    advice_put_in_rig(&advice, file);
    findings_free(&advice);
    return file;
}

static bool has_any_key(const Loader *loader, const char *path, const char *const *keys) {
    Json json = {0};
    Error ignored;
    bool found = false;
    if (json_load(&json, loader, path, &ignored)) {
        for (; *keys; keys++)
            found |= json_get(json.root, *keys) != NULL;
    }
    json_free(&json);
    return found;
}

cJSON *answer_find_rig(Page *page, Json *question) {
    (void)page;
    /* A board file has some of a rig's keys too, so those only count second. */
    const char *const *const signs[] = {
        JSON_KEYS("board", "panel"),
        JSON_KEYS("jumpers", "inputs", "settings", "cable", "harness", "steps"),
    };
    for (int i = 0; i < COUNT_OF(signs); i++) {
        JSON_EACH (file, json_get(question->root, "files")) {
            const char *path = json_text(question, file, "");
            if (has_any_key(question->loader, path, signs[i]))
                return json_new_text(path);
        }
    }
    return json_new_null();
}
