/* A video's frame as files hold it: whole planes of luma, Cb and Cr, one after the other.
 *
 * It is a quarter of the size of the same picture in RGB, so it stays as it is, and each line is
 * converted by the worker that needs it. A picture is a counted reference, for any thread.
 */
#pragma once

#include <stdatomic.h>

#include "video/kernels/decode.h"

typedef struct {
    int width, height;
    int bits;             /* 8 to 16; above 8 a sample is two bytes, low first. */
    int planes;           /* 1 for grey, 3, or 4 with alpha, which is ignored. */
    int shift_x, shift_y; /* Chroma has one sample for each 2^shift of luma. */
    bool interlaced, full_range;
    Matrix matrix;
} PlanarFormat;

/* Of all the planes, in bytes. */
size_t planar_size(const PlanarFormat *format);

typedef struct {
    atomic_int references;
    PlanarFormat format;
    uint8_t bytes[];
} PlanarPicture;

/* For the caller to fill. NULL when there is no memory. */
PlanarPicture *planar_new(const PlanarFormat *format);
PlanarPicture *planar_retain(PlanarPicture *picture);
void planar_release(PlanarPicture *picture); /* Takes NULL too. */

static inline bool planar_is_shared(const PlanarPicture *picture) {
    return atomic_load(&picture->references) > 1;
}

/* Reads a picture as RGB of some depth. Several workers can share one. */
typedef struct {
    PlanarPicture *picture;
    DecodeKernels kernels;
    Conversion conversion;
} PlanarReader;

PlanarReader planar_reader(PlanarPicture *picture, CpuLevel cpu, int bits);
void planar_line(const PlanarReader *reader, int y, Line to);
