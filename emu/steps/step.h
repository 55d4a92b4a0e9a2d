/* Steps: the one vocabulary of scenarios, the control socket, the web page and the app.
 *
 * A step begins at once, may last for some virtual time, and then finishes. A scenario runs the
 * clock itself, with step_run(). A live rig, whose clock follows the host's, asks step_is_over()
 * as time passes and then calls step_finish().
 */
#pragma once

#include "emu/rig/rig.h"
#include "io/json/json.h"

typedef struct {
    void (*golden)(struct Step *step);
    void (*capture)(struct Step *step);
} PictureSteps;

/* What one series of steps shares. */
typedef struct {
    Rig *rig;
    RigListener listener;
    Bytes unread[MAX_SERIAL_PORTS]; /* What has come back since the last `send` or `read`. */
    PictureSteps *pictures;         /* From emu/golden/camera.h, or NULL. */
} Stepper;

typedef enum { AWAIT_NOTHING, AWAIT_REPLY, AWAIT_SETTLED } Await;

typedef struct Step {
    Stepper *stepper;
    Rig *rig;
    Json *json; /* It must outlive the step. */
    const cJSON *node;
    const cJSON *argument; /* The value under the step's own name. */
    const struct StepKind *kind;
    Time until; /* The step is over once this time has come and `await` holds. */
    Await await;
    int serial_port;
    cJSON *value; /* A result, which the caller must delete. */
} Step;

typedef struct StepKind {
    const char *name;
    const char *const *keys; /* All that it takes, its own name too. */
    bool only_looks;         /* It does not change the rig. */
    /* Either may be NULL. They fail with json_fail(), which names the step's place. */
    void (*begin)(Step *step);
    void (*finish)(Step *step);
} StepKind;

extern const StepKind wait_step, power_step, inputs_step, jumpers_step, supply_step,
    external_supply_step, cable_step, sensors_step, settings_step_kind;
extern const StepKind send_step, write_step, read_step, ddc_step;
extern const StepKind press_step, key_down_step, key_up_step, remote_step;
extern const StepKind expect_step, get_step;
extern const StepKind golden_step, capture_step;
extern const StepKind fault_step;

/* All of them. Ends with NULL. */
extern const StepKind *const step_kinds[];

/* A stepper must not move in memory, and goes before its rig does. */
void stepper_init(Stepper *stepper, Rig *rig);
void stepper_free(Stepper *stepper);

/* NULL for a misspelt step or key. */
const StepKind *step_kind_of(Json *json, const cJSON *node, Error *error);

bool step_begin(Step *step, Stepper *stepper, Json *json, const cJSON *node, Error *error);
bool step_is_over(const Step *step);
bool step_finish(Step *step, Error *error);
/* All three, in virtual time. `value` may be NULL. */
bool step_run(Stepper *stepper, Json *json, const cJSON *node, cJSON **value, Error *error);

/* "2.2s", "40ms", "5min", "24h", or "3frames" of the rig's output. */
Duration step_read_duration(Step *step, const cJSON *node, Duration fallback);
/* The serial port that the step's "port" names, or the rig's default one. */
int step_serial_port(Step *step);
/* Fails the step unless `actual` is what `node` spells. `spec` explains the bytes, or is NULL.
 * `node` may be NULL too, and then anything will do. */
void step_compare_reply(Step *step, const cJSON *node, const Bytes *actual, const BoardSpec *spec);
