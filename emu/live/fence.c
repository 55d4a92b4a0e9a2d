#include "emu/live/fence.h"

Fence fence_raise(LiveRig *live_rig) {
    for (Endpoint *endpoint = live_rig->endpoints; endpoint; endpoint = endpoint->next) {
        if (endpoint->gather)
            endpoint->gather(endpoint);
    }
    return (Fence){0};
}

bool fence_is_passed(Fence *fence, LiveRig *live_rig) {
    if (!fence->on_the_line) {
        fence->on_the_line = !live_rig_feed(live_rig);
        fence->last = live_rig->last_label;
    }
    if (live_rig->paused || !fence->on_the_line)
        return live_rig->paused;
    for (int port = 0; port < MAX_SERIAL_PORTS; port++) {
        Label oldest = uart_oldest_label(&live_rig->rig->board.serial.lines[port].uart);
        if (oldest != NO_LABEL && oldest <= fence->last)
            return false;
    }
    return true;
}
