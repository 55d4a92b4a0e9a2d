#include "emu/page/bridge/bridge.h"

#include <string.h>

#include "emu/page/bridge/answers.h"
#include "io/json/read.h"

static const struct {
    const char *name;
    Answerer *answer;
} questions[] = {
    {"rig", answer_rig},
    {"advised", answer_advised},
    {"find_rig", answer_find_rig},
    {"bench", answer_bench},
    {"board", answer_board},
    {"boards", answer_boards},
    {"looks_anew", answer_looks_anew},
    {"catalogue", answer_catalogue},
    {"form", answer_form},
    {"reading", answer_reading},
    {"cable", answer_cable},
    {"cable_file", answer_cable_file},
    {"sheet", answer_sheet},
    {"walk", answer_walk},
    {"gallery", answer_gallery},
};

static bool make_page(DvemuRig *handle, void *made) {
    Page *page = NEW(Page);
    page->handle = handle;
    *(Page **)made = page;
    return true;
}

Page *page_new(void) {
    Page *page = NULL;
    handle_run(dvemu_new(), make_page, &page);
    return page;
}

DvemuRig *page_rig(const Page *page) {
    return page->handle;
}

static cJSON *answer(Page *page, Json *question) {
    const cJSON *name = json_need(question, question->root, "ask");
    for (int i = 0; i < COUNT_OF(questions); i++) {
        if (name_equal(json_text(question, name, ""), questions[i].name))
            return questions[i].answer(page, question);
    }
    json_fail(question, name, "there is no such question");
    return NULL;
}

typedef struct {
    Page *page;
    const char *question, *answer;
} Exchange;

static bool exchange(DvemuRig *handle, void *arguments) {
    Exchange *call = arguments;
    Json question = {.loader = &handle->files.loader};
    bool parsed =
        json_parse(&question, "question", call->question, strlen(call->question), &handle->error);
    cJSON *tree = parsed ? answer(call->page, &question) : NULL;
    bool answered = parsed && json_ok(&question, &handle->error) && tree;
    handle_answer(handle, tree, answered ? &call->answer : NULL);
    json_free(&question);
    return answered;
}

const char *page_ask(Page *page, const char *question) {
    Exchange call = {page, question, NULL};
    return handle_run_open(page->handle, exchange, &call) == DVEMU_OK ? call.answer : NULL;
}
