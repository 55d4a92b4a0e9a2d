/* A rig file, and its steps as the control socket would run them. */
#include <string.h>

#include "emu/rig_file/open.h"
#include "emu/rig_file/write.h"
#include "emu/steps/step.h"
#include "io/json/read.h"
#include "io/media/disk.h"

/* Whether the document could lead outside the fuzzer's own folder, or have a file written. */
static bool reaches_files(const cJSON *node) {
    if (cJSON_IsString(node) && strpbrk(node->valuestring, "/\\"))
        return true;
    if (node->string && name_find(JSON_KEYS("nvram", "golden", "capture"), node->string) != NONE)
        return true;
    for (const cJSON *child = node->child; child; child = child->next) {
        if (reaches_files(child))
            return true;
    }
    return false;
}

static void run_steps(Rig *rig, Json *json) {
    Stepper stepper;
    stepper_init(&stepper, rig);
    rig_settle(rig);
    JSON_EACH (node, json_get(json->root, "steps")) {
        Error error;
        Step step;
        if (!step_begin(&step, &stepper, json, node, &error))
            continue;
        /* A step may last a year, which finds nothing that its first seconds do not. */
        Time soon = rig->clock.now + 10 * SECOND;
        rig_run_until(rig, step.until < soon && !step.await ? step.until : soon);
        step_finish(&step, &error);
        json_delete(step.value);
    }
    stepper_free(&stepper);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Json json = {.loader = &disk_loader};
    Error error;
    bool parsed = json_parse(&json, "rig.json", data, size, &error) && !reaches_files(json.root);
    Rig *rig = parsed ? rig_open(&json, &error) : NULL;
    if (rig) {
        run_steps(rig, &json);
        json_delete(rig_config_to_json(&rig->config));
    }
    rig_free(rig);
    json_free(&json);
    return 0;
}
