#include "emu/library/loans.h"

#include "emu/library/pixels.h"

static const void *ask_for_file(const Loader *loader, const char *path, size_t *size) {
    const LentLoader *lent = (const LentLoader *)loader;
    *size = 0;
    return lent->files ? lent->files(lent->files_context, path, size) : NULL;
}

static PathKind look(const Loader *loader, const char *path) {
    size_t size;
    return ask_for_file(loader, path, &size) ? PATH_FILE : PATH_ABSENT;
}

static bool read_file(const Loader *loader, const char *path, size_t limit, Bytes *contents,
                      Error *error) {
    size_t size;
    const void *data = ask_for_file(loader, path, &size);
    if (!data)
        return error_set(error, "%s: %s", path,
                         ((const LentLoader *)loader)->files
                             ? "the loader has no such file"
                             : "the library reaches files only through dvemu_lend_files()");
    if (size > limit)
        return error_set(error, "%s: the file is larger than the limit of %zu MB", path,
                         limit >> 20);
    bytes_add(contents, data, size);
    bytes_add_byte(contents, 0);
    contents->length--;
    return true;
}

static Footage *open_picture(const Loader *loader, const char *path, Error *error) {
    const LentLoader *lent = (const LentLoader *)loader;
    DvemuPicture picture = {0};
    Frame frame = {0};
    if (!lent->pictures)
        error_set(error, "the library reaches pictures only through dvemu_lend_pictures()");
    else if (!lent->pictures(lent->pictures_context, path, &picture))
        error_set(error, "the loader has no such picture");
    else if (picture_check(&picture, error) && picture_to_frame(&picture, &frame, error))
        return footage_of_still(&frame);
    error_prefix(error, "%s", path);
    return NULL;
}

static Path as_given(const Loader *loader, const char *path) {
    (void)loader;
    return path_join(".", path);
}

LentLoader lent_loader(void) {
    return (LentLoader){
        .loader = {
            .look = look, .read = read_file, .open_footage = open_picture, .absolute = as_given}};
}

static void run_tasks(Workers *workers, int tasks, WorkerTask *task, void *context) {
    const LentWorkers *lent = (const LentWorkers *)workers;
    lent->runner(lent->context, task, context, tasks);
}

static void leave_with_lender(Workers *workers) {
    (void)workers;
}

LentWorkers lent_workers(DvemuTaskRunner *runner, void *context, int count) {
    return (LentWorkers){{count, run_tasks, leave_with_lender}, runner, context};
}
