#include "io/host/child.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/text.h"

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

bool child_start(char **command, pid_t *child, int *status, Error *error) {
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
    int failure = posix_spawnp(child, command[0], NULL, &attributes, command, environ);
    posix_spawnattr_destroy(&attributes);
    *status = failure == ENOENT ? 127 : 126;
    return !failure || error_set(error, "cannot run %s: %s", command[0], strerror(failure));
}

bool child_ended(pid_t child, int *status) {
    int how;
    if (waitpid(child, &how, WNOHANG) != child)
        return false;
    *status = WIFSIGNALED(how) ? 128 + WTERMSIG(how) : WEXITSTATUS(how);
    return true;
}
