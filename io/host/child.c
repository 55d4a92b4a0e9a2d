#include "io/host/child.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/host/file.h"
#include "io/host/poller.h"
#include "io/host/signals.h"

/* How long a command has to end, once it has been asked to. */
#define GRACE (5 * SECOND)

static const unsigned char library[] = {
#include "modem_lines.inc"
};

static void append_to_variable(const char *name, const char *item) {
    const char *present = getenv(name);
    size_t size = (present ? strlen(present) : 0) + strlen(item) + 2;
    char *joined = memory_alloc(size, 1);
    text_format(joined, size, "%s%s%s", present ? present : "", present && *present ? ":" : "",
                item);
    setenv(name, joined, true);
    free(joined);
}

bool child_preload_modem_lines(Error *error) {
    int fd = memfd_create("dvemu-modem-lines", MFD_CLOEXEC);
    if (fd < 0 || write(fd, library, sizeof library) != sizeof library)
        return error_set(error, "cannot prepare the modem-line library: %s; try --no-preload",
                         strerror(errno));
    char path[64];
    TEXT_FORMAT(path, "/proc/%d/fd/%d", (int)getpid(), fd);
    append_to_variable("LD_PRELOAD", path);
    /* Otherwise a host program built with AddressSanitizer refuses to follow any preload. */
    append_to_variable("ASAN_OPTIONS", "verify_asan_link_order=0");
    return true;
}

bool child_save_modem_lines(const char *path, Error *error) {
    return file_replace(path, library, sizeof library, error);
}

/* Gives an errno, or 0. */
static int spawn(char **command, pid_t *pid) {
    sigset_t none;
    sigset_t ignored;
    sigemptyset(&none);
    sigemptyset(&ignored);
    sigaddset(&ignored, SIGPIPE);
    sigaddset(&ignored, SIGXFSZ);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setsigdefault(&attributes, &ignored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    int failure = posix_spawnp(pid, command[0], NULL, &attributes, command, environ);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

static int shell_status(int how) {
    return WIFSIGNALED(how) ? 128 + WTERMSIG(how) : WEXITSTATUS(how);
}

/* 0 for a process that has gone. */
static pid_t parent_of(pid_t pid) {
    char path[32], line[256] = "";
    TEXT_FORMAT(path, "/proc/%d/stat", (int)pid);
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return 0;
    /* "PID (NAME) STATE PARENT ...", where the name may hold anything. */
    const char *name_end = read(fd, line, sizeof line - 1) > 0 ? strrchr(line, ')') : NULL;
    close(fd);
    return name_end ? (pid_t)strtol(name_end + strlen(") S"), NULL, 10) : 0;
}

static bool is_descendant(pid_t pid) {
    while (pid > 0 && (pid = parent_of(pid)) != getpid())
        continue;
    return pid > 0;
}

/* All are found before any is signalled, so that what one starts to tidy up is spared. False
 * where /proc shows none. */
static bool signal_descendants(int number) {
    Bytes found = {0};
    DIR *processes = opendir("/proc");
    for (const struct dirent *entry; processes && (entry = readdir(processes));) {
        pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);
        if (is_descendant(pid))
            bytes_add(&found, &pid, sizeof pid);
    }
    if (processes)
        closedir(processes);
    for (size_t at = 0; at < found.length; at += sizeof(pid_t)) {
        pid_t pid;
        memcpy(&pid, found.data + at, sizeof pid);
        kill(pid, number);
    }
    bool any = found.length > 0;
    bytes_free(&found);
    return any;
}

/* The guardian's life. Gives the command's status. */
static int guard(pid_t command) {
    int signals = signals_catch();
    int status = NONE, last_sent = 0;
    bool stopping = false;
    Time kill_at = NEVER;
    for (;;) {
        CaughtSignal caught = signals_take(signals);
        int how;
        pid_t ended;
        while ((ended = waitpid(-1, &how, WNOHANG)) > 0)
            status = ended == command ? shell_status(how) : status;
        stopping |= caught.number != 0;
        if (ended < 0 || (status != NONE && !stopping))
            return status;
        int number = caught.from_terminal ? 0 : caught.number;
        /* A shell's background jobs ignore an interrupt. */
        if (status != NONE && last_sent != SIGTERM)
            number = SIGTERM;
        if (host_now() >= kill_at)
            number = SIGKILL;
        if (number) {
            if (!signal_descendants(number) && status == NONE)
                kill(command, number);
            last_sent = number == SIGKILL ? SIGTERM : number;
            kill_at = sooner(kill_at, host_now() + GRACE);
        }
        if (!caught.number)
            host_wait_for(signals, POLLIN, kill_at == NEVER ? NEVER : GRACE / 50);
    }
}

static _Noreturn void become_guardian(char **command, int report) {
    pid_t pid = 0;
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    int failure = spawn(command, &pid);
    if (failure && write(report, &failure, sizeof failure) != sizeof failure)
        _exit(EXIT_FAILURE);
    /* It must not keep the ptys and sockets open. */
    closefrom(STDERR_FILENO + 1);
    _exit(failure ? EXIT_FAILURE : guard(pid));
}

bool child_start(char **command, pid_t *child, int *status, Error *error) {
    int report[2];
    int failure = pipe2(report, O_CLOEXEC) == 0 ? 0 : errno;
    if (!failure) {
        *child = fork();
        if (*child == 0)
            become_guardian(command, report[1]);
        failure = *child < 0 ? errno : 0;
        close(report[1]);
        if (read(report[0], &failure, sizeof failure) > 0)
            waitpid(*child, NULL, 0);
        close(report[0]);
    }
    *status = failure == ENOENT ? 127 : 126;
    return !failure || error_set(error, "cannot run %s: %s", command[0], strerror(failure));
}

bool child_ended(pid_t child, int *status) {
    int how;
    if (waitpid(child, &how, WNOHANG) != child)
        return false;
    *status = shell_status(how);
    return true;
}
