#include "emu/rig/checkpoint.h"

#include <string.h>

struct Checkpoint {
    Rig rig;
};

static void *copy_of(const void *items, int count, size_t size) {
    return count > 0 ? memcpy(memory_alloc((size_t)count, size), items, (size_t)count * size)
                     : NULL;
}

static void unshare_bytes(Bytes *bytes) {
    Bytes shared = *bytes;
    *bytes = (Bytes){0};
    bytes_add(bytes, shared.data, shared.length);
}

static void unshare_store(Store *store) {
    int count = store->spec->setting_count;
    store->settings = copy_of(store->settings, count, sizeof(CellList));
    for (int i = 0; i < count; i++) {
        CellList *list = &store->settings[i];
        list->cells = copy_of(list->cells, list->count, sizeof(Cell));
    }
}

/* Gives a bitwise copy of a rig its own of all that changes. release() undoes it. */
static void unshare(Rig *rig) {
    for (int port = 0; port < MAX_PORTS; port++) {
        InputConfig *input = &rig->config.inputs[port];
        input->source = input->source ? memory_copy_text(input->source) : NULL;
        if (input->footage)
            footage_retain(input->footage);
        source_retain(rig->sources[port]);
    }
    for (int port = 0; port < MAX_SERIAL_PORTS; port++) {
        uart_unshare_queues(&rig->board.serial.lines[port].uart);
        unshare_bytes(&rig->board.serial.lines[port].dropped);
    }
    unshare_bytes(&rig->serial_cable.late);
    unshare_store(&rig->board.store);
}

static void release(Rig *rig) {
    for (int port = 0; port < MAX_PORTS; port++) {
        input_config_free(&rig->config.inputs[port]);
        source_release(rig->sources[port]);
    }
    for (int port = 0; port < MAX_SERIAL_PORTS; port++) {
        uart_free_queues(&rig->board.serial.lines[port].uart);
        bytes_free(&rig->board.serial.lines[port].dropped);
    }
    bytes_free(&rig->serial_cable.late);
    store_free(&rig->board.store);
}

Checkpoint *checkpoint_take(const Rig *rig) {
    Checkpoint *checkpoint = NEW(Checkpoint);
    memcpy(&checkpoint->rig, rig, sizeof *rig);
    unshare(&checkpoint->rig);
    return checkpoint;
}

void checkpoint_free(Checkpoint *checkpoint) {
    release(&checkpoint->rig);
    memory_free(checkpoint);
}

void checkpoint_restore(const Checkpoint *checkpoint, Rig *rig) {
    Rig *before = copy_of(rig, 1, sizeof *rig);
    memcpy(rig, &checkpoint->rig, sizeof *rig);
    unshare(rig);
    rig->listeners = before->listeners;
    rig->panel.watch = before->panel.watch;
    rig->panel.watch_context = before->panel.watch_context;
    rig->config.nvram = before->config.nvram;
    rig->save_settings = before->save_settings;
    rig->save_failed = before->save_failed;
    release(before);
    memory_free(before);
}

void checkpoint_restart(const Checkpoint *checkpoint, Rig *rig) {
    Store *kept = copy_of(&rig->board.store, 1, sizeof(Store));
    unshare_store(kept);
    checkpoint_restore(checkpoint, rig);
    rig_rebuild(rig);
    store_free(&rig->board.store);
    rig->board.store = *kept;
    memory_free(kept);
    store_reload(&rig->board.store);
    rig->settings_restored = true;
    rig_start(rig);
}
