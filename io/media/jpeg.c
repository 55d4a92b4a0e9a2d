#include "io/media/raster.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>

/* Each scan of a progressive file is a pass over the whole picture. Real files have about ten. */
enum { MAX_SCANS = 100, EXIF_MARKER = JPEG_APP0 + 1 };

typedef struct {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr failures;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    Error *error;
} Reader;

static void on_error(j_common_ptr jpeg) {
    Reader *reader = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    error_set(reader->error, "the JPEG cannot be read: %s",
              jpeg->err->msg_code == JWRN_JPEG_EOF ? "it is cut short" : message);
    longjmp(reader->escape, 1);
}

/* libjpeg only warns when it has to make pixels up. */
static void on_message(j_common_ptr jpeg, int level) {
    int code = jpeg->err->msg_code;
    if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
                      code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg) {
    Reader *reader = jpeg->client_data;
    if (reader->jpeg.input_scan_number > MAX_SCANS) {
        error_set(reader->error, "the JPEG has more than the limit of %d scans", MAX_SCANS);
        longjmp(reader->escape, 1);
    }
}

static int orientation_of(j_decompress_ptr jpeg) {
    static const char label[] = "Exif\0";
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
        if (marker->data_length > sizeof label && memcmp(marker->data, label, sizeof label) == 0)
            return exif_orientation(marker->data + sizeof label,
                                    marker->data_length - sizeof label);
    }
    return 1;
}

/* In place. Adobe's files, which are nearly all there are, store the inks inverted. */
static void inks_to_rgb(uint8_t *row, size_t width, bool inverted) {
    int flip = inverted ? 0 : 255;
    for (size_t x = 0; x < width; x++) {
        int paper = row[4 * x + 3] ^ flip;
        for (size_t ink = 0; ink < 3; ink++)
            row[3 * x + ink] = (uint8_t)scale_int(row[4 * x + ink] ^ flip, paper, 255);
    }
}

static bool read_rows(j_decompress_ptr jpeg, Frame *picture, Error *error) {
    jpeg_save_markers(jpeg, EXIF_MARKER, 0xFFFF);
    jpeg_read_header(jpeg, TRUE);
    Raster raster;
    if (!raster_begin(&raster, picture, jpeg->image_width, jpeg->image_height, 8,
                      orientation_of(jpeg), error))
        return false;
    bool inks = jpeg->jpeg_color_space == JCS_CMYK || jpeg->jpeg_color_space == JCS_YCCK;
    jpeg->out_color_space = inks ? JCS_CMYK : JCS_RGB;
    jpeg->dct_method = JDCT_ISLOW; /* The one that gives the same pixels on every processor. */
    jpeg_start_decompress(jpeg);
    JSAMPARRAY rows =
        jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, 4 * jpeg->output_width, 1);
    for (int y = 0; y < (int)jpeg->output_height; y++) {
        jpeg_read_scanlines(jpeg, rows, 1);
        if (inks)
            inks_to_rgb(rows[0], jpeg->output_width, jpeg->saw_Adobe_marker);
        raster_put_row(&raster, y, rows[0], false);
    }
    return true;
}

static bool read_guarded(Reader *reader, const uint8_t *data, size_t size, Frame *picture) {
    if (setjmp(reader->escape))
        return false;
    jpeg_create_decompress(&reader->jpeg);
    reader->jpeg.progress = &reader->progress;
    jpeg_mem_src(&reader->jpeg, data, size);
    return read_rows(&reader->jpeg, picture, reader->error);
}

bool jpeg_decode(const uint8_t *data, size_t size, Frame *picture, Error *error) {
    Reader reader = {.progress.progress_monitor = on_progress, .error = error};
    reader.jpeg.err = jpeg_std_error(&reader.failures);
    reader.jpeg.client_data = &reader;
    reader.failures.error_exit = on_error;
    reader.failures.emit_message = on_message;
    bool ok = read_guarded(&reader, data, size, picture);
    jpeg_destroy_decompress(&reader.jpeg);
    return ok;
}
