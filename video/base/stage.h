/* The stages that a pixel passes, and a probe by which a benchmark times them.
 *
 * The model never reads the host's clock. It only says which stage each worker is in.
 */
#pragma once

#include "core/base/base.h"

typedef enum {
    STAGE_DECODE,
    STAGE_TURN,
    STAGE_SCALE,
    STAGE_COMPOSE,
    STAGE_COLOUR,
    STAGE_GAMMA,
    STAGE_OVERDRIVE,
    STAGE_OSD,
    STAGE_FLIP,
    STAGE_DITHER,
    STAGE_PACK,
    STAGE_UNPACK,
    STAGE_GLASS,
    STAGES,
    STAGE_IDLE = STAGES,
} Stage;

extern const char *const stage_names[];

/* Workers call `enter` at the same time. A worker stays in a stage until it enters the next. */
typedef struct {
    void (*enter)(void *context, int worker, Stage stage);
    void *context;
} StageProbe;

/* `probe` may be NULL. */
static inline void stage_enter(const StageProbe *probe, int worker, Stage stage) {
    if (probe)
        probe->enter(probe->context, worker, stage);
}
