#include "emu/rig/scene.h"

#include <string.h>

const char *const tap_names[] = {"input", "board", "panel", "glass", NULL};

Source *scene_input(const Scene *scene) {
    return scene->selected_port == NONE ? NULL : scene->job.sources[scene->selected_port];
}

TapShape scene_tap_shape(const Scene *scene, Tap tap) {
    const ScalerRegisters *registers = &scene->job.registers;
    const PanelSpec *spec = &scene->panel.spec;
    if (tap == TAP_INPUT && scene_input(scene)) {
        const Signal *signal = source_signal(scene_input(scene));
        return (TapShape){signal->timing.width, signal->timing.height, signal->bits};
    }
    if (tap == TAP_BOARD && registers->running)
        return (TapShape){registers->timing.width, registers->timing.height, registers->link.bits};
    return (TapShape){spec->width, spec->height, spec->bits};
}

bool scene_moves(const Scene *scene) {
    const ScalerRegisters *registers = &scene->job.registers;
    for (int window = 0; registers->running && window < registers->window_count; window++) {
        const InputRegisters *input = &registers->windows[window].input;
        const Source *source = input->port == NONE ? NULL : scene->job.sources[input->port];
        if (source && decoder_moves(source, input))
            return true;
    }
    return scene_input(scene) && source_moves(scene_input(scene));
}

void scene_release(Scene *scene) {
    for (int port = 0; port < MAX_PORTS; port++) {
        source_release(scene->job.sources[port]);
        scene->job.sources[port] = NULL;
    }
}

void scene_assign(Scene *to, const Scene *from) {
    scene_release(to);
    memcpy(to, from, sizeof *to);
    for (int port = 0; port < MAX_PORTS; port++)
        if (to->job.sources[port])
            source_retain(to->job.sources[port]);
}

/* For structs that were cleared before they were filled, so that their padding is equal too. */
static bool same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

bool scene_looks_alike(const Scene *a, const Scene *b) {
    return a->selected_port == b->selected_port &&
           same_bytes(a->job.sources, b->job.sources, sizeof a->job.sources) &&
           same_bytes(&a->panel, &b->panel, sizeof a->panel) &&
           same_bytes(&a->job.registers, &b->job.registers, sizeof a->job.registers) &&
           (a->job.now == b->job.now || !scene_moves(a));
}
