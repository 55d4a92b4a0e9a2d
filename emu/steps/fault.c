/* {"fault": NAME} switches one fault on, or with "none" all of them off. {"fault": {...}} changes
 * the faults that it names, and leaves the others. */
#include "emu/steps/step.h"
#include "io/json/read.h"

typedef enum { FAULT_NONE, FAULT_MUTE, FAULT_UNPLUGGED, FAULT_REMOVED, FAULT_BACKLIGHT } NamedFault;

static const char *const fault_names[] = {"none",    "mute",      "unplugged",
                                          "removed", "backlight", NULL};
static const char *const direction_names[] = {"to_board", "to_host", "both", NULL};

typedef struct {
    SerialFaults serial;
    bool backlight;
    int seed; /* NONE lets the sequences run on. */
} Faults;

static void read_name(Step *step, Faults *faults) {
    int fault = json_enum(step->json, step->argument, fault_names, "fault", FAULT_NONE);
    if (fault == FAULT_NONE)
        *faults = (Faults){.seed = NONE};
    faults->serial.mute |= fault == FAULT_MUTE;
    faults->serial.unplugged |= fault == FAULT_UNPLUGGED;
    faults->serial.removed |= fault == FAULT_REMOVED;
    faults->backlight |= fault == FAULT_BACKLIGHT;
}

static int read_chance(Json *json, const cJSON *node, int fallback) {
    return (int)json_milli(json, node, "%", 0, CHANCE_CERTAIN, fallback);
}

static void read_object(Step *step, Faults *faults) {
    Json *json = step->json;
    SerialFaults *serial = &faults->serial;
    const cJSON *object =
        json_object(json, step->argument,
                    JSON_KEYS("mute", "unplugged", "removed", "backlight", "delay", "lose_percent",
                              "corrupt_percent", "direction", "seed"));
    serial->mute = json_bool(json, json_get(object, "mute"), serial->mute);
    serial->unplugged = json_bool(json, json_get(object, "unplugged"), serial->unplugged);
    serial->removed = json_bool(json, json_get(object, "removed"), serial->removed);
    serial->delay = step_read_duration(step, json_get(object, "delay"), serial->delay);
    serial->lose_chance = read_chance(json, json_get(object, "lose_percent"), serial->lose_chance);
    serial->corrupt_chance =
        read_chance(json, json_get(object, "corrupt_percent"), serial->corrupt_chance);
    int way = json_enum(json, json_get(object, "direction"), direction_names, "direction", NONE);
    if (way != NONE) {
        serial->spared[TO_BOARD] = way == TO_HOST;
        serial->spared[TO_HOST] = way == TO_BOARD;
    }
    faults->backlight = json_bool(json, json_get(object, "backlight"), faults->backlight);
    faults->seed = json_int(json, json_get(object, "seed"), 0, INT32_MAX, NONE);
}

static void begin_fault(Step *step) {
    Rig *rig = step->rig;
    Faults faults = {rig->serial_cable.faults, rig->backlight_failed, NONE};
    if (cJSON_IsObject(step->argument))
        read_object(step, &faults);
    else
        read_name(step, &faults);
    if (step->json->failed)
        return;
    rig->serial_cable.faults = faults.serial;
    if (faults.seed != NONE)
        serial_cable_seed(&rig->serial_cable, (uint32_t)faults.seed);
    if (faults.backlight != rig->backlight_failed) {
        rig->backlight_failed = faults.backlight;
        rig_rewire(rig);
    }
}

const StepKind fault_step = {.name = "fault", .keys = JSON_KEYS("fault"), .begin = begin_fault};
