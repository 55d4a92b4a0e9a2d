/* The calls that ask a rig something, and answer in JSON. */
#include "emu/diagnosis/advice.h"
#include "emu/diagnosis/check.h"
#include "emu/diagnosis/verdict.h"
#include "emu/library/handle.h"
#include "emu/state/state.h"
#include "io/board/nvram.h"

typedef struct {
    const char *path;
    DvemuVerdict *verdict;
    const char **json;
} Question;

static bool get(DvemuRig *handle, void *arguments) {
    const Question *question = arguments;
    cJSON *value = state_get(handle->rig, question->path, &handle->error);
    if (value)
        handle_answer(handle, value, question->json);
    return value != NULL;
}

DvemuStatus dvemu_get(DvemuRig *rig, const char *path, const char **json) {
    return handle_run_open(rig, get, &(Question){path ? path : "", .json = json});
}

static bool saved_settings(DvemuRig *handle, void *arguments) {
    const Question *question = arguments;
    handle_answer(handle, nvram_to_json(&handle->rig->board.store), question->json);
    return true;
}

DvemuStatus dvemu_saved_settings(DvemuRig *rig, const char **json) {
    return handle_run_open(rig, saved_settings, &(Question){.json = json});
}

/* Frees the findings. */
static bool give_verdict(DvemuRig *handle, const Question *question, Findings *findings,
                         cJSON *(*report)(const Findings *)) {
    static const DvemuVerdict verdicts[] = {[VERDICT_OK] = DVEMU_VERDICT_OK,
                                            [VERDICT_UNCHECKED] = DVEMU_VERDICT_UNCHECKED,
                                            [VERDICT_FAULTY] = DVEMU_VERDICT_FAULTY};
    if (question->json)
        handle_answer(handle, report(findings), question->json);
    if (question->verdict)
        *question->verdict = verdicts[verdict_of(findings)];
    findings_free(findings);
    return true;
}

static bool check(DvemuRig *handle, void *arguments) {
    Findings findings = check_rig(handle->rig);
    return give_verdict(handle, arguments, &findings, verdict_report);
}

static bool advise(DvemuRig *handle, void *arguments) {
    Setup setup = setup_of_config(&handle->rig->config);
    Findings findings = advice_for(&setup);
    return give_verdict(handle, arguments, &findings, advice_report);
}

/* A caller who overlooks a failure must not be left with an earlier "ok". */
static DvemuStatus ask_for_verdict(DvemuRig *rig, HandleWork *work, DvemuVerdict *verdict,
                                   const char **json) {
    if (verdict)
        *verdict = DVEMU_VERDICT_FAULTY;
    return handle_run_open(rig, work, &(Question){.verdict = verdict, .json = json});
}

DvemuStatus dvemu_check(DvemuRig *rig, DvemuVerdict *verdict, const char **json) {
    return ask_for_verdict(rig, check, verdict, json);
}

DvemuStatus dvemu_advise(DvemuRig *rig, DvemuVerdict *verdict, const char **json) {
    return ask_for_verdict(rig, advise, verdict, json);
}
