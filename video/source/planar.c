#include "video/source/planar.h"

#include <string.h>

#include "core/base/memory.h"

/* Kernels read whole vectors, of the last row too. */
enum { PADDING_BYTES = LINE_PADDING * sizeof(uint16_t) };

static int shrunk(int size, int shift) {
    return (size + (1 << shift) - 1) >> shift;
}

static size_t row_size(const PlanarFormat *format, bool chroma) {
    return (size_t)shrunk(format->width, chroma ? format->shift_x : 0) * (format->bits > 8 ? 2 : 1);
}

static size_t plane_size(const PlanarFormat *format, bool chroma) {
    return row_size(format, chroma) * (size_t)shrunk(format->height, chroma ? format->shift_y : 0);
}

size_t planar_size(const PlanarFormat *format) {
    return plane_size(format, false) + (size_t)(format->planes - 1) * plane_size(format, true);
}

PlanarPicture *planar_new(const PlanarFormat *format) {
    size_t size = planar_size(format);
    PlanarPicture *picture = frame_memory(sizeof *picture + size + PADDING_BYTES);
    if (!picture)
        return NULL;
    atomic_init(&picture->references, 1);
    picture->format = *format;
    memset(picture->bytes + size, 0, PADDING_BYTES);
    return picture;
}

PlanarPicture *planar_retain(PlanarPicture *picture) {
    atomic_fetch_add(&picture->references, 1);
    return picture;
}

void planar_release(PlanarPicture *picture) {
    if (picture && atomic_fetch_sub(&picture->references, 1) == 1)
        memory_free_aligned(picture);
}

PlanarReader planar_reader(PlanarPicture *picture, CpuLevel cpu, int bits) {
    const PlanarFormat *format = &picture->format;
    Coding coding =
        coding_digital(format->matrix, min_int(format->bits, DECODED_BITS), !format->full_range);
    Conversion conversion = conversion_to_rgb(coding, bits);
    /* Grey has no chroma to read, so the offsets take in what a neutral one would add. */
    for (int row = 0; format->planes == 1 && row < 3; row++) {
        int16_t *weight = conversion.weight[row];
        conversion.offset[row] += (weight[1] + weight[2]) * coding.chroma_zero;
        weight[1] = weight[2] = 0;
    }
    return (PlanarReader){picture, decode_kernels(cpu), conversion};
}

/* Interlaced 4:2:0 keeps each field's chroma apart. */
static int chroma_row(const PlanarFormat *format, int y) {
    if (!format->interlaced || format->shift_y == 0)
        return y >> format->shift_y;
    return min_int(y / 4 * 2 + y % 2, (format->height - 1) / 2);
}

static void read_chroma(const PlanarReader *reader, const uint8_t *row, uint16_t *to,
                        uint16_t *spare) {
    const PlanarFormat *format = &reader->picture->format;
    int count = shrunk(format->width, format->shift_x);
    /* The doublings go back and forth, so that the last one ends in `to`. */
    uint16_t *from = format->shift_x % 2 ? spare : to;
    reader->kernels.unpack(from, row, format->bits, count);
    for (int i = 0; i < format->shift_x; i++, count *= 2) {
        uint16_t *doubled = from == to ? spare : to;
        from[count] = from[count - 1];
        reader->kernels.double_chroma(doubled, from, count);
        from = doubled;
    }
}

void planar_line(const PlanarReader *reader, int y, Line to) {
    const PlanarFormat *format = &reader->picture->format;
    const uint8_t *luma = reader->picture->bytes;
    Line coded = {{to.plane[0], to.plane[0], to.plane[0]}};
    if (format->planes > 1) {
        const uint8_t *cb = luma + plane_size(format, false) +
                            (size_t)chroma_row(format, y) * row_size(format, true);
        read_chroma(reader, cb, to.plane[1], to.plane[0]);
        read_chroma(reader, cb + plane_size(format, true), to.plane[2], to.plane[0]);
        coded = to;
    }
    reader->kernels.unpack(to.plane[0], luma + (size_t)y * row_size(format, false), format->bits,
                           format->width);
    reader->kernels.convert(to, coded, &reader->conversion, format->width);
}
