/* Requests to the browser page of a live board, on a loopback port of its own. */
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "emu/live/endpoints/shared_line.h"

static void start(Station *station, Poller *poller, SocketAddress *address) {
    static const char rig[] = "{\"board\": \"svx-4096\", \"panel\": \"generic-1920x1080\"}";
    Error error;
    Json json = {0};
    if (!poller_open(poller, &error) || !json_parse(&json, "rig", rig, strlen(rig), &error))
        abort();
    station_init(station, rig_new(&json, &error), poller, false);
    station_set_speed(station, SPEED_MAX);
    json_free(&json);
    if (!endpoint_open_web(station, switchboard_attach(station), (SocketAddress){"127.0.0.1", 0},
                           &error) ||
        !socket_parse_address(station->addresses.http, address, &error))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static Station station;
    static Poller poller;
    static SocketAddress address;
    Error error;
    if (!station.rig)
        start(&station, &poller, &address);
    int client = socket_connect_tcp(&address, SECOND, &error);
    if (client == NONE)
        return 0;
    send(client, data, size, MSG_NOSIGNAL);
    for (int turn = 0; turn < 8; turn++) {
        poller_collect(&poller);
        station_work(&station);
    }
    /* A reset, so that the ports are not used up by closed connections. */
    setsockopt(client, SOL_SOCKET, SO_LINGER, &(struct linger){1, 0}, sizeof(struct linger));
    close(client);
    return 0;
}
