/* Steps: the one vocabulary of scenarios, the control socket, the web page and the app.
 *
 * A step begins at once, may last for some virtual time, and then finishes. A scenario runs the
 * clock itself, with step_run(). A live rig, whose clock follows the host's, asks step_is_over()
 * as time passes and then calls step_finish().
 */
#pragma once

#include "emu/rig/rig.h"
#include "emu/steps/traffic_log.h"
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
    bool sending[MAX_SERIAL_PORTS]; /* A `send` awaits its reply, and no live host's. */
    TrafficLog traffic;
    struct Moment *moments; /* The marks, and the start. */
    PictureSteps *pictures; /* From emu/golden/camera.h, or NULL. */
} Stepper;

typedef enum {
    AWAIT_NOTHING,
    AWAIT_REPLY,
    AWAIT_SETTLED,
    AWAIT_EXPECTED,
    AWAIT_PICTURE, /* Until whoever renders it says otherwise. */
} Await;

enum { SPEED_REAL = 1000, SPEED_MAX = 0, SPEED_STOPPED = -1 }; /* Or a factor, in thousandths. */

typedef struct Step {
    Stepper *stepper;
    Rig *rig;
    Json *json; /* It must outlive the step. */
    const cJSON *node;
    const cJSON *argument; /* The value under the step's own name. */
    const struct StepKind *kind;
    Time until; /* The step is over once this time has come and `await` holds. */
    Await await;
    Time deadline;          /* For AWAIT_EXPECTED. */
    Duration look_interval; /* Not 0 where what is awaited can come about with no event. */
    int serial_port;
    int speed;      /* What a `speed` step asks for. */
    char hint[160]; /* What the user should know of a step that passes, or "". */
    cJSON *value;   /* A result, which the caller must delete. */
} Step;

typedef struct StepKind {
    const char *name;
    const char *const *keys; /* All that it takes, its own name too. */
    bool only_looks;         /* It does not change the rig. */
    bool goes_back;          /* It turns the clock back, which ends every other step. */
    /* Either may be NULL. They fail with json_fail(), which names the step's place. */
    void (*begin)(Step *step);
    void (*finish)(Step *step);
} StepKind;

extern const StepKind wait_step, skip_step, speed_step;
extern const StepKind mark_step, rewind_step, reset_step;
extern const StepKind power_step, inputs_step, jumpers_step, supply_step, external_supply_step,
    cable_step, harness_step, sensors_step, settings_step_kind;
extern const StepKind send_step, write_step, read_step, ddc_step;
extern const StepKind press_step, key_down_step, key_up_step, remote_step;
extern const StepKind expect_step, get_step;
extern const StepKind golden_step, capture_step;
extern const StepKind fault_step;

/* All of them. Ends with NULL. */
extern const StepKind *const step_kinds[];

/* A stepper must not move in memory, and goes before its rig does. `reset` brings the rig back to
 * how it stands now. */
void stepper_init(Stepper *stepper, Rig *rig);
void stepper_free(Stepper *stepper);

/* NULL for a misspelt step or key. */
const StepKind *step_kind_of(Json *json, const cJSON *node, Error *error);

bool step_begin(Step *step, Stepper *stepper, Json *json, const cJSON *node, Error *error);
bool step_is_over(const Step *step);
/* When to ask again if no event comes first, or NEVER. */
Time step_next_look(const Step *step);
bool step_finish(Step *step, Error *error);
/* All three, in virtual time. `value` may be NULL. */
bool step_run(Stepper *stepper, Json *json, const cJSON *node, cJSON **value, Error *error);

/* "max", or a factor such as "4", "0.5x" or "0". */
bool speed_parse(const char *words, int *speed);

/* For the steps themselves. */
void stepper_remember(Stepper *stepper, const char *name);
void stepper_forget_moments(Stepper *stepper);
bool step_expectation_holds(const Step *step);
/* Appends the BYTES or the named command that the node gives. */
void step_read_command(const Step *step, const cJSON *node, Bytes *bytes);
/* "2.2s", "40ms", "5min", "24h", or "3frames" of the rig's output. */
Duration step_read_duration(Step *step, const cJSON *node, Duration fallback);
/* The serial port that the step's "port" names, or the rig's default one. */
int step_serial_port(Step *step);
/* Fails the step unless `actual` is what `node` spells. `spec` explains the bytes, or is NULL.
 * `node` may be NULL too, and then anything will do. */
void step_compare_reply(Step *step, const cJSON *node, const Bytes *actual, const BoardSpec *spec);
