/* Turns the colour registers into the kernels' tables, and runs the stages that need them.
 *
 * Everything works on gamma-coded levels, as the chip does. Luma and chroma are BT.709's, and a
 * positive hue turns red towards yellow. Gain, offset and gamma make one curve for each channel, so
 * they round only once; what no Curve fits goes through a table. The user's gamma table is read
 * between its points along straight lines.
 */
#pragma once

#include "video/base/stage.h"
#include "video/kernels/scaler.h"

enum { NEUTRAL_GAMMA = 220 };

/* A window's contrast, saturation, hue and black level. Returns false if that changes nothing. */
bool colour_adjust_matrix(const PictureRegisters *adjust, ColourMatrix *matrix);

/* Gain, offset and gamma for one channel. */
typedef struct {
    bool used;   /* It changes some level. */
    bool smooth; /* The curve fits, and the table holds its values. */
    Curve curve;
    _Alignas(CACHE_LINE) uint16_t table[LEVELS];
} Transfer;

/* The stages between composing and overdrive. A zeroed ColourStages is not set yet. */
typedef struct {
    bool set;
    ColourRegisters registers;
    bool uses_axes, uses_channels, uses_transfers;
    AxisShifts axes;
    ColourMatrix channels;
    Transfer transfers[3];
} ColourStages;

/* Costs nothing if the registers are as they were. */
void colour_set(ColourStages *colour, const ColourRegisters *registers);
/* Returns `line` itself if every stage is neutral, and otherwise `spare`, which may be `line`. */
Line colour_line(const ColourStages *colour, const ScalerKernels *kernels, Line line, Line spare,
                 int width, const StageProbe *probe, int worker);
