#include "emu/diagnosis/check.h"
#include "emu/state/state.h"

cJSON *state_findings(const Rig *rig) {
    Findings findings = check_rig(rig);
    cJSON *list = findings_to_json(&findings);
    findings_free(&findings);
    return list;
}

cJSON *state_verdict(const Rig *rig) {
    Findings findings = check_rig(rig);
    cJSON *verdict = json_new_text(verdict_names[verdict_of(&findings)]);
    findings_free(&findings);
    return verdict;
}
