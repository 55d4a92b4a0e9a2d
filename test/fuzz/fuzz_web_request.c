/* Requests to the browser page of a live board, on a loopback port of its own. */
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "emu/live/endpoints/shared_line.h"
#include "emu/rig_file/open.h"
#include "io/media/disk.h"

static void start(LiveRig *live_rig, Poller *poller, SocketAddress *address) {
    static const char rig[] = "{\"board\": \"svx-4096\", \"panel\": \"generic-1920x1080\"}";
    Error error;
    Json json = {.loader = &disk_loader};
    if (!poller_open(poller, &error) || !json_parse(&json, "rig", rig, strlen(rig), &error))
        abort();
    live_rig_init(live_rig, rig_open(&json, &error), poller, false);
    live_rig_set_speed(live_rig, SPEED_MAX);
    json_free(&json);
    if (!endpoint_open_web(live_rig, shared_line_attach(live_rig), (SocketAddress){"127.0.0.1", 0},
                           &error) ||
        !socket_parse_address(live_rig->addresses.http, address, &error))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static LiveRig live_rig;
    static Poller poller;
    static SocketAddress address;
    Error error;
    if (!live_rig.rig)
        start(&live_rig, &poller, &address);
    int client = socket_connect_tcp(&address, SECOND, &error);
    if (client == NONE)
        return 0;
    send(client, data, size, MSG_NOSIGNAL);
    for (int turn = 0; turn < 8; turn++) {
        poller_collect(&poller);
        live_rig_work(&live_rig);
    }
    /* A reset, so that the ports are not used up by closed connections. */
    setsockopt(client, SOL_SOCKET, SO_LINGER, &(struct linger){1, 0}, sizeof(struct linger));
    close(client);
    return 0;
}
