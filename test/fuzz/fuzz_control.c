/* Lines on a control socket of a live board. Steps that name files are left out. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "emu/live/endpoints/endpoints.h"
#include "emu/rig_file/open.h"
#include "io/media/disk.h"

/* Reading the board's file takes far longer than most inputs do. */
enum { INPUTS_PER_BOARD = 100 };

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

/* With the clock stopped a step runs at once, and a year of a held key finds nothing new. */
static bool may_last_long(const uint8_t *data, size_t size) {
    enum { MOST_DIGITS = 3 };
    for (size_t at = 0, digits = 0; at < size; at++) {
        int letter = tolower(data[at]), next = at + 1 < size ? tolower(data[at + 1]) : 0;
        if (digits > MOST_DIGITS || (digits && (letter == 'h' || (letter == 'm' && next == 'i'))))
            return true;
        digits = isdigit(letter) ? digits + 1 : isblank(letter) || letter == '.' ? digits : 0;
    }
    return false;
}

typedef struct {
    char folder[32];
    struct sockaddr_un address;
    Poller poller;
    LiveRig live_rig;
    int inputs;
} Bench;

static Bench bench;

static void start(void) {
    static const char rig[] = "{\"board\": \"dt-1920\", \"panel\": \"generic-640x480\"}";
    Error error;
    Json json = {.loader = &disk_loader};
    bench = (Bench){.folder = "/tmp/dvemu-fuzz-XXXXXX", .address.sun_family = AF_UNIX};
    if (!mkdtemp(bench.folder) || !poller_open(&bench.poller, &error) ||
        !json_parse(&json, "rig", rig, strlen(rig), &error))
        abort();
    TEXT_FORMAT(bench.address.sun_path, "%s/control", bench.folder);
    live_rig_init(&bench.live_rig, rig_open(&json, &error), &bench.poller, true);
    live_rig_pause(&bench.live_rig, true);
    json_free(&json);
    if (!endpoint_open_control(&bench.live_rig, bench.address.sun_path, &error))
        abort();
}

static void stop(void) {
    live_rig_free(&bench.live_rig);
    poller_close(&bench.poller);
    rmdir(bench.folder);
}

static void work(int turns) {
    for (int turn = 0; turn < turns; turn++) {
        poller_collect(&bench.poller);
        live_rig_work(&bench.live_rig);
        live_rig_skip(&bench.live_rig, 200 * MILLISECOND);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (names_a_file(data, size) || may_last_long(data, size))
        return 0;
    if (bench.inputs == 0) {
        start();
        atexit(stop);
    } else if (bench.inputs == INPUTS_PER_BOARD) {
        stop();
        start();
    }
    bench.inputs++;

    int client = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0);
    if (connect(client, (struct sockaddr *)&bench.address, sizeof bench.address) != 0)
        abort();
    send(client, data, size, MSG_NOSIGNAL);
    shutdown(client, SHUT_WR);
    work(32);
    close(client);
    work(2);
    return 0;
}
