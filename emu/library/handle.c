#include "emu/library/handle.h"

#define NO_MEMORY "there is no memory left, and the rig is lost"

const char *dvemu_version(void) {
    return DVEMU_VERSION;
}

static void make_handle(void *made) {
    DvemuRig *handle = NEW(DvemuRig);
    handle->files = lent_loader();
    *(DvemuRig **)made = handle;
}

/* The handle is the first entry in its own ledger. */
DvemuRig *dvemu_new(void) {
    Ledger ledger = {0};
    DvemuRig *handle = NULL;
    if (ledger_run(&ledger, make_handle, &handle))
        handle->ledger = ledger;
    return handle;
}

void dvemu_free(DvemuRig *rig) {
    Ledger ledger = rig ? rig->ledger : (Ledger){0};
    ledger_close(&ledger);
}

const char *dvemu_error(const DvemuRig *rig) {
    return !rig || rig->lost ? NO_MEMORY : rig->error.message;
}

typedef struct {
    DvemuRig *handle;
    HandleWork *work;
    void *arguments;
    bool done;
} Call;

static void make_call(void *context) {
    Call *call = context;
    call->done = call->work(call->handle, call->arguments);
}

static DvemuStatus refuse(DvemuRig *handle, const char *reason) {
    error_set(&handle->error, "%s", reason);
    return DVEMU_FAILED;
}

DvemuStatus handle_run(DvemuRig *handle, HandleWork *work, void *arguments) {
    if (!handle || handle->lost)
        return DVEMU_NO_MEMORY;
    if (handle->busy)
        return refuse(handle, "a callback must not call into its own rig");
    Call call = {handle, work, arguments, false};
    handle->busy = true;
    handle->lost = !ledger_run(&handle->ledger, make_call, &call);
    handle->busy = false;
    if (call.done)
        handle->error.message[0] = '\0';
    return handle->lost ? DVEMU_NO_MEMORY : call.done ? DVEMU_OK : DVEMU_FAILED;
}

DvemuStatus handle_run_open(DvemuRig *handle, HandleWork *work, void *arguments) {
    if (handle && !handle->lost && !handle->rig)
        return refuse(handle, "no rig is open; call dvemu_open() first");
    return handle_run(handle, work, arguments);
}

void handle_answer(DvemuRig *handle, cJSON *tree, const char **text) {
    if (text) {
        memory_free(handle->answer);
        *text = handle->answer = json_print_line(tree);
    }
    json_delete(tree);
}
