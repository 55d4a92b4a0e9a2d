#include "io/media/disk.h"

#include "io/host/file.h"
#include "io/media/footage_file.h"
#include "io/media/pdf.h"

static PathKind look(const Loader *loader, const char *path) {
    (void)loader;
    if (!file_exists(path))
        return PATH_ABSENT;
    return file_is_plain(path) ? PATH_FILE : folder_exists(path) ? PATH_FOLDER : PATH_SPECIAL;
}

static bool read_whole(const Loader *loader, const char *path, size_t limit, Bytes *contents,
                       Error *error) {
    (void)loader;
    return file_read(path, limit, contents, error);
}

static bool replace(const Loader *loader, const char *path, const void *data, size_t size,
                    Error *error) {
    (void)loader;
    return file_replace(path, data, size, error);
}

static Footage *open_footage(const Loader *loader, const char *path, Error *error) {
    (void)loader;
    return footage_open(path, error);
}

static Path absolute(const Loader *loader, const char *path) {
    (void)loader;
    return path_absolute(path);
}

static bool pdf_text(const Loader *loader, const uint8_t *pdf, size_t size, size_t limit,
                     Bytes *text, Error *error) {
    (void)loader;
    return pdf_to_text(pdf, size, limit, PDF_PATIENCE_SECONDS * SECOND, text, error);
}

const Loader disk_loader = {look, read_whole, replace, open_footage, absolute, pdf_text};
