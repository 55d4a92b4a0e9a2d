#include "emu/live/live.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "emu/live/endpoints/shared_line.h"
#include "emu/rig_file/document.h"

const Option live_options[] = {
    {"pty", "LINK", .help = "Make a symlink to the board's pty"},
    {"second-pty", "LINK", .help = "The same for its second RS-232 port, if it has one"},
    {"any-baud", .help = "Understand a pty client whatever rate it sets"},
    {"serial", "DEVICE", .help = "Put the board on a real serial port too"},
    {"tcp", "[HOST:]PORT", .help = "Take the raw command stream over TCP"},
    {"http", "[HOST:]PORT", .help = "Serve the board's browser page, if it has one"},
    {"control", "SOCKET", .help = "Take steps, one a line, on a Unix socket"},
    {"record", "FILE", .help = "Save what happens as a scenario, on exit"},
    {"speed", "FACTOR|max", .help = "Run faster or slower; max skips the board's waits"},
    {"log", "FILE", .help = "Append the traffic log to a file; - is stderr"},
    {"quiet", .help = "Print no traffic log"},
    {0},
};

struct Live {
    Poller poller;
    PtyWatcher watcher;
    LogStream log;
    LiveRig *live_rigs;
    Path *recordings;
    int count;
};

/* What one live rig makes of the options. */
typedef struct {
    const Arguments *arguments;
    int index, count;
} Share;

/* NULL when the option is not given. `own` says whether it is given once for each rig. */
static const char *shared_value(Share share, const char *name, bool *own) {
    const char *mine = NULL;
    int given = 0;
    int cursor = 0;
    for (const char *value; (value = option_next(share.arguments, name, &cursor)); given++)
        mine = given == share.index ? value : mine;
    *own = given == share.count || share.count == 1;
    return given == share.count ? mine : option_value(share.arguments, name);
}

static bool check_shares(const Arguments *arguments, int count, Error *error) {
    static const char *const names[] = {"pty",  "second-pty", "serial", "tcp",
                                        "http", "control",    "record"};
    for (int i = 0; count > 1 && i < COUNT_OF(names); i++) {
        int given = 0;
        for (int cursor = 0; option_next(arguments, names[i], &cursor);)
            given++;
        if (given > 1 && given != count)
            return error_set(error,
                             "--%s is given %d times for %d rigs; give it once, or once for "
                             "each",
                             names[i], given, count);
    }
    return true;
}

/* A path that several rigs share gets each one's number: in the place of {n}, or at its end. */
static const char *shared_path(Share share, const char *name, Path *path) {
    bool own;
    const char *value = shared_value(share, name, &own);
    if (!value)
        return NULL;
    const char *mark = strstr(value, "{n}");
    const char *ending = strcmp(name, "record") == 0 ? strstr(value, ".json") : NULL;
    const char *place = mark ? mark : ending ? ending : value + strlen(value);
    if (own && !mark)
        TEXT_FORMAT(path->text, "%s", value);
    else
        TEXT_FORMAT(path->text, "%.*s%d%s", (int)(place - value), value, share.index + 1,
                    mark ? mark + strlen("{n}") : place);
    return path->text;
}

typedef bool NetworkOpener(LiveRig *, SharedLine *, SocketAddress, Error *);

/* Rigs that share a port number count up from it. */
static bool open_network(LiveRig *live_rig, Share share, const char *name, NetworkOpener *opener,
                         SharedLine **shared_line, Error *error) {
    bool own;
    const char *value = shared_value(share, name, &own);
    SocketAddress address;
    if (!value)
        return true;
    if (!socket_parse_address(value, &address, error))
        return error_prefix(error, "--%s", name);
    address.port += !own && address.port ? share.index : 0;
    if (address.port > 65535)
        return error_set(error, "--%s: the rigs' ports would pass 65535", name);
    if (!*shared_line)
        *shared_line = shared_line_attach(live_rig);
    return opener(live_rig, *shared_line, address, error) || error_prefix(error, "--%s", name);
}

/* The link to the pty comes last, so that whoever waits for it finds everything else ready. */
static bool open_endpoints(Live *live, Share share, Error *error) {
    LiveRig *live_rig = &live->live_rigs[share.index];
    bool any_baud = option_value(share.arguments, "any-baud") != NULL;
    SharedLine *shared_line = NULL;
    Path path;
    if (!open_network(live_rig, share, "tcp", endpoint_open_tcp, &shared_line, error) ||
        !open_network(live_rig, share, "http", endpoint_open_web, &shared_line, error))
        return false;
    if (shared_path(share, "control", &path) && !endpoint_open_control(live_rig, path.text, error))
        return error_prefix(error, "--control");
    if (shared_path(share, "serial", &path) && !endpoint_open_serial(live_rig, path.text, error))
        return error_prefix(error, "--serial");
    if (shared_path(share, "second-pty", &path) &&
        !endpoint_open_pty(live_rig, &live->watcher, 1, path.text, any_baud, error))
        return error_prefix(error, "--second-pty");
    return endpoint_open_pty(live_rig, &live->watcher, 0, shared_path(share, "pty", &path),
                             any_baud, error);
}

static bool read_speed(const Arguments *arguments, int *speed, Error *error) {
    const char *text = option_value(arguments, "speed");
    int64_t factor = SPEED_REAL;
    const char *rest = text ? text_read_milli(text, &factor) : "";
    *speed = text && name_equal(text, "max") ? SPEED_MAX : (int)(factor & INT32_MAX);
    if ((text && name_equal(text, "max")) ||
        (rest && (!*rest || name_equal(rest, "x")) && factor > 0 && factor <= 10000 * SPEED_REAL))
        return true;
    return error_set(error, "--speed: '%.40s' is neither a factor from 0.001 to 10000 nor 'max'",
                     text);
}

static bool open_log(LogStream *log, const Arguments *arguments, LogDetail usual, Error *error) {
    const char *path = option_value(arguments, "log");
    *log = (LogStream){STDERR_FILENO, "stderr", .detail = path ? LOG_EVERYTHING : usual};
    if (!path && option_value(arguments, "quiet"))
        log->detail = LOG_NOTHING;
    if (!path || strcmp(path, "-") == 0)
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

static bool start_rig(Live *live, Share share, int speed, Error *error) {
    LiveRig *live_rig = &live->live_rigs[share.index];
    const char *recording = live->recordings[share.index].text;
    live_rig->traffic.stream = &live->log;
    live_rig->traffic.number = share.count > 1 ? share.index + 1 : 0;
    if ((*recording && !check_recording(recording, error)) ||
        !rig_send_arguments(live_rig->rig, share.arguments, error))
        return false;
    live_rig_skip(live_rig, 0);
    live_rig_set_speed(live_rig, speed);
    if (!power_booted(&live_rig->rig->board))
        live_rig_log(live_rig, LOG_WARNING, "the board has not started; 'dvemu check' says why");
    return open_endpoints(live, share, error);
}

static void live_free(Live *live) {
    for (int i = 0; i < live->count; i++)
        live_rig_free(&live->live_rigs[i]);
    pty_watcher_close(&live->watcher);
    poller_close(&live->poller);
    if (live->log.fd > STDERR_FILENO)
        close(live->log.fd);
    free(live->live_rigs);
    free(live->recordings);
    free(live);
}

Live *live_new(Rig **rigs, int count, const Arguments *arguments, LiveDefaults defaults,
               Error *error) {
    Live *live = NEW(Live);
    live->live_rigs = NEW_ARRAY(LiveRig, count);
    live->recordings = NEW_ARRAY(Path, count);
    live->count = count;
    int speed = SPEED_REAL;
    bool ok = poller_open(&live->poller, error) && check_shares(arguments, count, error) &&
              read_speed(arguments, &speed, error) &&
              open_log(&live->log, arguments, defaults.to_stderr, error);
    pty_watcher_open(&live->watcher, &live->poller);
    for (int i = 0; i < count; i++) {
        bool named = shared_path((Share){arguments, i, count}, "record", &live->recordings[i]);
        live_rig_init(&live->live_rigs[i], rigs[i], &live->poller, named || defaults.records);
    }
    for (int i = 0; ok && i < count; i++)
        ok = start_rig(live, (Share){arguments, i, count}, speed, error);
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
