#include "emu/diagnosis/check.h"
#include "emu/state/state.h"

cJSON *state_findings(const Rig *rig) {
    Findings findings = check_rig(rig);
    cJSON *list = findings_to_json(&findings);
    findings_free(&findings);
    return list;
}
