#include "emu/diagnosis/verdict.h"

#include <string.h>

const char *const verdict_names[] = {"ok", "unchecked", "faulty", NULL};

static Verdict verdict_of_one(const Finding *finding) {
    if (finding->severity >= SEVERITY_ERROR)
        return VERDICT_FAULTY;
    return finding->doubt ? VERDICT_UNCHECKED : VERDICT_OK;
}

const Finding *verdict_reason(const Findings *findings) {
    const Finding *reason = NULL;
    for (int i = 0; i < findings->count; i++) {
        if (verdict_of_one(&findings->of[i]) > (reason ? verdict_of_one(reason) : VERDICT_OK))
            reason = &findings->of[i];
    }
    return reason;
}

Verdict verdict_of(const Findings *findings) {
    const Finding *reason = verdict_reason(findings);
    return reason ? verdict_of_one(reason) : VERDICT_OK;
}

static bool doubt_is_new(const Findings *findings, int index) {
    const char *doubt = findings->of[index].doubt;
    for (int i = 0; doubt && i < index; i++) {
        if (findings->of[i].doubt && strcmp(findings->of[i].doubt, doubt) == 0)
            return false;
    }
    return doubt != NULL;
}

static Sentence doubts_of(const Findings *findings, bool with_keys) {
    Sentence sentence;
    Text text = TEXT_IN(sentence.text);
    for (int i = 0, told = 0; i < findings->count; i++) {
        const Finding *finding = &findings->of[i];
        if (!doubt_is_new(findings, i))
            continue;
        text_add(&text, "%s %s", told++ ? ";" : "To settle it takes", finding->doubt);
        for (int k = 0; with_keys && k < finding->key_count; k++)
            text_add(&text, "%s%s%s", k ? ", " : " (", finding->keys[k],
                     k == finding->key_count - 1 ? ")" : "");
    }
    text_add(&text, "%s", text.length ? "." : "");
    return sentence;
}

Sentence verdict_doubts(const Findings *findings) {
    return doubts_of(findings, false);
}

/* Those that are not grave enough to leave a rig unchecked, such as its power sequence. */
static bool leaves_figures_out(const Findings *findings) {
    for (int i = 0; i < findings->count; i++) {
        if (strcmp(findings->of[i].concern->code, "unknown-spec") == 0)
            return true;
    }
    return false;
}

Sentence verdict_sentence(const Findings *findings, bool with_keys) {
    const char *panel = findings->setup.panel.name;
    const char *board = findings->setup.board->title;
    const Finding *reason = verdict_reason(findings);
    Sentence sentence;
    Text text = TEXT_IN(sentence.text);
    if (!reason) {
        text_add(&text, "no errors with %s on the %s.%s", panel, board,
                 leaves_figures_out(findings) ? " Its unknown figures were not checked." : "");
    } else if (reason->severity == SEVERITY_DAMAGE) {
        text_add(&text, "do not power %s on the %s like this.", panel, board);
    } else if (reason->severity == SEVERITY_ERROR) {
        text_add(&text, "%s does not work on the %s like this.", panel, board);
    } else {
        text_add(&text, "nothing is known to be wrong with %s on the %s. %s", panel, board,
                 doubts_of(findings, with_keys).text);
    }
    return sentence;
}

cJSON *verdict_report(const Findings *findings) {
    cJSON *report = json_new_object();
    json_add_bool(report, "ok", findings_pass(findings));
    json_add_text(report, "verdict", verdict_names[verdict_of(findings)]);
    json_add(report, "findings", findings_to_json(findings));
    return report;
}
