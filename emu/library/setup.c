/* The calls that lend things to a rig, and open it. */
#include "emu/library/handle.h"
#include "emu/rig_file/document.h"
#include "emu/rig_file/open.h"

_Static_assert(DVEMU_MAX_WORKERS == MAX_WORKERS, "the public header states the same limit");

static bool only_enter(DvemuRig *handle, void *arguments) {
    (void)handle, (void)arguments;
    return true;
}

DvemuStatus dvemu_lend_files(DvemuRig *rig, DvemuFileLoader *loader, void *context) {
    DvemuStatus status = handle_run(rig, only_enter, NULL);
    if (status == DVEMU_OK) {
        rig->files.files = loader;
        rig->files.files_context = context;
    }
    return status;
}

DvemuStatus dvemu_lend_pictures(DvemuRig *rig, DvemuPictureLoader *loader, void *context) {
    DvemuStatus status = handle_run(rig, only_enter, NULL);
    if (status == DVEMU_OK) {
        rig->files.pictures = loader;
        rig->files.pictures_context = context;
    }
    return status;
}

DvemuStatus dvemu_lend_logger(DvemuRig *rig, DvemuLogger *logger, void *context) {
    DvemuStatus status = handle_run(rig, only_enter, NULL);
    if (status == DVEMU_OK) {
        rig->logger = logger;
        rig->logger_context = context;
    }
    return status;
}

static bool take_threads(DvemuRig *handle, void *arguments) {
    const LentWorkers *threads = arguments;
    if (threads->runner && (threads->workers.count < 1 || threads->workers.count > MAX_WORKERS))
        return error_set(&handle->error, "lend from 1 to %d workers, not %d", MAX_WORKERS,
                         threads->workers.count);
    display_free(handle->display);
    handle->display = NULL;
    handle->threads = *threads;
    return true;
}

DvemuStatus dvemu_lend_threads(DvemuRig *rig, DvemuTaskRunner *runner, void *context, int workers) {
    LentWorkers threads = lent_workers(runner, context, workers);
    return handle_run(rig, take_threads, &threads);
}

static void pass_on_log(void *context, const LogEntry *entry) {
    static const DvemuLogKind kinds[] = {
        [LOG_COMMAND] = DVEMU_LOG_COMMAND, [LOG_REPLY] = DVEMU_LOG_REPLY,
        [LOG_DROPPED] = DVEMU_LOG_DROPPED, [LOG_NOTE] = DVEMU_LOG_NOTE,
        [LOG_WARNING] = DVEMU_LOG_WARNING,
    };
    const DvemuRig *handle = context;
    if (handle->logger)
        handle->logger(handle->logger_context, kinds[entry->kind], entry->time, entry->bytes,
                       entry->length, entry->meaning);
}

static bool open_rig(DvemuRig *handle, void *arguments) {
    const char *text = *(const char **)arguments;
    Json json = {.loader = &handle->files.loader};
    Rig *rig = rig_document_parse(&json, "rig", text ? text : "", &handle->error)
                   ? rig_open(&json, &handle->error)
                   : NULL;
    json_free(&json);
    if (!rig)
        return false;
    if (handle->rig) {
        stepper_free(&handle->stepper);
        rig_free(handle->rig);
    }
    handle->rig = rig;
    handle->listener = (RigListener){.logged = pass_on_log, .context = handle};
    rig_listen(rig, &handle->listener);
    rig_settle(rig);
    stepper_init(&handle->stepper, rig);
    return true;
}

DvemuStatus dvemu_open(DvemuRig *rig, const char *json) {
    return handle_run(rig, open_rig, &json);
}
