/* Lines on a control socket of a live board. Steps that name files are left out. */
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "emu/live/endpoints.h"

static bool names_a_file(const uint8_t *data, size_t size) {
    static const char *const words[] = {"capt", "gold", "inpu", "\\"};
    for (size_t at = 0; at < size; at++) {
        for (int i = 0; i < COUNT_OF(words); i++) {
            size_t length = strlen(words[i]);
            if (at + length <= size && strncasecmp((const char *)data + at, words[i], length) == 0)
                return true;
        }
    }
    return size > 0 && memchr(data, '\0', size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char rig[] = "{\"board\": \"dt-1920\", \"panel\": \"generic-640x480\"}";
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    char folder[] = "/tmp/dvemu-fuzz-XXXXXX";
    Error error;
    Json json = {0};
    Poller poller;
    Station station;
    if (names_a_file(data, size))
        return 0;
    if (!mkdtemp(folder) || !poller_open(&poller, &error) ||
        !json_parse(&json, "rig", rig, strlen(rig), &error))
        abort();
    TEXT_FORMAT(address.sun_path, "%s/control", folder);
    station_init(&station, rig_new(&json, &error), &poller, true);
    station_pause(&station, true);
    int client = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0);
    if (!endpoint_open_control(&station, address.sun_path, &error) ||
        connect(client, (struct sockaddr *)&address, sizeof address) != 0)
        abort();
    send(client, data, size, MSG_NOSIGNAL);
    shutdown(client, SHUT_WR);
    for (int turn = 0; turn < 32; turn++) {
        poller_collect(&poller);
        station_work(&station);
        station_skip(&station, 200 * MILLISECOND);
    }
    close(client);
    station_free(&station);
    poller_close(&poller);
    json_free(&json);
    rmdir(folder);
    return 0;
}
