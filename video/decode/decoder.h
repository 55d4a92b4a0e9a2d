/* The scaler's input side: a cable signal in, progressive full-range 10-bit RGB out.
 *
 *     source's line -> front end (digital, VGA or analogue video) -> de-interlacer
 *
 * The de-interlacer looks back at most four fields. Each is decoded once and stored, and one that
 * the store lacks is taken from the source anew, so a frame does not depend on which frames were
 * decoded before it.
 */
#pragma once

#include "core/chip/registers.h"
#include "video/base/crew.h"
#include "video/source/source.h"

typedef struct Decoder Decoder;

/* The crew outlives the decoder. */
Decoder *decoder_new(const Crew *crew);
void decoder_free(Decoder *decoder);

/* Turns to the picture that is on the cable at `at`. The decoded frame has the signal's size, or
 * on VGA the converter's. `fresh` decodes it even if it is in the store: for benchmarks. */
bool decoder_begin(Decoder *decoder, Source *source, const InputRegisters *registers, Time at,
                   bool fresh, Error *error);

/* The width of the lines that the decoder works in. On VGA it may be more than the frame's. */
int decoder_line_width(const Decoder *decoder);
/* One decoded line: made in `spare`, or read only and valid until the next decoder_begin(). Both
 * are padded as a Frame's lines are. Workers may call at the same time, for lines in any order. */
Line decoder_line(Decoder *decoder, int worker, int y, Line spare);

/* False when every decoded frame is the same. */
bool decoder_moves(const Source *source, const InputRegisters *registers);

void decoder_measure_adc(Source *source, const AdcRegisters *adc, Time at, AdcMeasurement *result);
