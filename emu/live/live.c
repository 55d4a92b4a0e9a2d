#include "emu/live/live.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "emu/live/endpoints/shared_line.h"

struct Live {
    Poller poller;
    PtyWatcher watcher;
    LogStream log;
    LiveRig *live_rigs;
    Path *recordings;
    int count;
    bool any_baud;
    GoldenUpdate update;
};

typedef bool NetworkOpener(LiveRig *, SharedLine *, SocketAddress, Error *);

static bool open_network(LiveRig *live_rig, const NetworkPlan *plan, NetworkOpener *opener,
                         SharedLine **line, Error *error) {
    if (!plan->wanted)
        return true;
    if (!*line)
        *line = shared_line_attach(live_rig);
    return opener(live_rig, *line, plan->address, error);
}

static const char *path_or_null(const Path *path) {
    return *path->text ? path->text : NULL;
}

/* The control socket comes first, so that in each turn it works last. The link to the pty comes
 * last, so that whoever waits for it finds everything else ready. */
static bool open_endpoints(Live *live, LiveRig *live_rig, const RigPlan *plan, Error *error) {
    SharedLine *line = NULL;
    if (*plan->control.text && !endpoint_open_control(live_rig, plan->control.text, error))
        return error_prefix(error, "--control");
    if (!open_network(live_rig, &plan->tcp, endpoint_open_tcp, &line, error))
        return error_prefix(error, "--tcp");
    if (!open_network(live_rig, &plan->http, endpoint_open_web, &line, error))
        return error_prefix(error, "--http");
    if (plan->rfc2217.wanted &&
        !endpoint_open_rfc2217(live_rig, plan->rfc2217.address, &live->any_baud, error))
        return error_prefix(error, "--rfc2217");
    if (*plan->serial.text && !endpoint_open_serial(live_rig, plan->serial.text, error))
        return error_prefix(error, "--serial");
    if (*plan->second_pty.text && !endpoint_open_pty(live_rig, &live->watcher, 1,
                                                     plan->second_pty.text, live->any_baud, error))
        return error_prefix(error, "--second-pty");
    return endpoint_open_pty(live_rig, &live->watcher, 0, path_or_null(&plan->pty), live->any_baud,
                             error);
}

static bool open_log(LogStream *log, const LivePlan *plan, Error *error) {
    const char *path = plan->log;
    *log = (LogStream){STDERR_FILENO, "stderr", .detail = plan->log_detail};
    if (!path)
        return true;
    log->name = path;
    log->fd = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NOCTTY, 0666);
    return log->fd != NONE || error_set(error, "--log: %s: %s", path, strerror(errno));
}

/* Better now than after an afternoon's work. */
static bool check_recording(const char *path, Error *error) {
    struct stat found;
    if (stat(path, &found) == 0 && !S_ISREG(found.st_mode))
        return error_set(error, "--record: %s is not a plain file; goldens are saved beside it",
                         path);
    return access(path_folder(path).text, W_OK) == 0 ||
           error_set(error, "--record: %s: %s", path_folder(path).text, strerror(errno));
}

static bool start_rig(Live *live, const LivePlan *plan, int index, Error *error) {
    LiveRig *live_rig = &live->live_rigs[index];
    const char *recording = live->recordings[index].text;
    live_rig->traffic.stream = &live->log;
    live_rig->traffic.number = live->count > 1 ? index + 1 : 0;
    if (*recording && !check_recording(recording, error))
        return false;
    live_rig->darkroom.goldens.update = plan->updates_goldens ? &live->update : NULL;
    TEXT_FORMAT(live_rig->darkroom.out.text, "%s", plan->out ? plan->out : "");
    live_rig_send_first_commands(live_rig);
    live_rig_set_speed(live_rig, plan->speed);
    if (!board_booted(&live_rig->rig->board))
        live_rig_log(live_rig, LOG_WARNING, "the board has not started; 'dvemu check' says why");
    return open_endpoints(live, live_rig, &plan->rigs[index], error);
}

static void live_free(Live *live) {
    for (int i = 0; i < live->count; i++)
        live_rig_free(&live->live_rigs[i]);
    pty_watcher_close(&live->watcher);
    poller_close(&live->poller);
    if (live->log.fd > STDERR_FILENO)
        close(live->log.fd);
    path_list_free(&live->update.decided);
    free(live->live_rigs);
    free(live->recordings);
    free(live);
}

Live *live_new(Rig **rigs, int count, const LivePlan *plan, Error *error) {
    enum { FILES_PER_RIG = 16 }; /* Its ptys, its sockets, and a client or two of each. */
    host_allow_files(count * FILES_PER_RIG);
    Live *live = NEW(Live);
    live->live_rigs = NEW_ARRAY(LiveRig, count);
    live->recordings = NEW_ARRAY(Path, count);
    live->count = count;
    live->any_baud = plan->any_baud;
    live->update = (GoldenUpdate){.lock = PTHREAD_MUTEX_INITIALIZER};
    bool ok = poller_open(&live->poller, error) && open_log(&live->log, plan, error) &&
              (!plan->out || folder_make(plan->out, error) || error_prefix(error, "--out"));
    pty_watcher_open(&live->watcher, &live->poller);
    for (int i = 0; i < count; i++) {
        live->recordings[i] = plan->rigs[i].recording;
        live_rig_init(&live->live_rigs[i], rigs[i], &live->poller,
                      plan->always_records || *live->recordings[i].text);
        live->live_rigs[i].sends = plan->rigs[i].sends;
    }
    for (int i = 0; ok && i < count; i++)
        ok = start_rig(live, plan, i, error);
    if (ok)
        return live;
    live_free(live);
    return NULL;
}

bool live_close(Live *live, Error *error) {
    bool ok = true;
    for (int i = 0; i < live->count; i++) {
        if (*live->recordings[i].text)
            ok &= recorder_save(live->live_rigs[i].recorder, live->recordings[i].text, error);
    }
    live_free(live);
    return ok;
}

int live_count(const Live *live) {
    return live->count;
}

LiveRig *live_rig_at(const Live *live, int index) {
    return &live->live_rigs[index];
}

Duration live_work(Live *live) {
    poller_collect(&live->poller);
    pty_watcher_work(&live->watcher);
    Duration idle = NEVER;
    for (int i = 0; i < live->count; i++)
        idle = sooner(idle, live_rig_work(&live->live_rigs[i]));
    return idle;
}

void live_wait(const Live *live, Duration at_most, int other_fd) {
    poller_wait(&live->poller, at_most, other_fd);
}

void live_wake(const Live *live) {
    poller_wake(&live->poller);
}

bool live_failed(const Live *live, Error *error) {
    error->message[0] = '\0';
    if (live->log.failure && live->log.failure != EPIPE)
        error_set(error, "%s: %s", live->log.name, strerror(live->log.failure));
    return live->log.failure != 0;
}
