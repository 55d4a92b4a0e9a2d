#include "io/media/pdf.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/host/child.h"
#include "io/host/poller.h"

#define PASTE "open the PDF, select all, and paste its text into a file"

/* Returns 0, or the error's number. */
static int spawn(pid_t *pid, int input, int output) {
    static const char *const arguments[] = {"pdftotext", "-layout", "-enc", "UTF-8",
                                            "-q",        "-",       "-",    NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    int failure =
        posix_spawnp(pid, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static bool start(const uint8_t *pdf, size_t size, pid_t *pid, int *output, Error *error) {
    int input = memfd_create("dvemu-pdf", MFD_CLOEXEC);
    int ends[2];
    int failure;
    errno = ENOSPC; /* For a short write, which sets none. */
    if (input >= 0 && pwrite(input, pdf, size, 0) == (ssize_t)size && pipe2(ends, O_CLOEXEC) == 0) {
        failure = spawn(pid, input, ends[1]);
        *output = ends[0];
        close(ends[1]);
        if (failure)
            close(ends[0]);
    } else {
        failure = errno ? errno : EIO;
    }
    if (input >= 0)
        close(input);
    if (failure == ENOENT)
        return error_set(error, "a PDF needs pdftotext, which is not installed. Install the "
                                "poppler-utils package, or " PASTE);
    return !failure || error_set(error, "cannot run pdftotext: %s", strerror(failure));
}

/* Reads until the child has ended, and gives its status. */
static bool collect(pid_t pid, int output, size_t limit, Duration patience, Bytes *text,
                    int *status, Error *error) {
    Time deadline = host_now() + patience;
    for (bool is_open = true; is_open || !child_ended(pid, status);) {
        Duration left = deadline - host_now();
        if (left <= 0)
            return error_set(error, "pdftotext did not finish in %d seconds; " PASTE,
                             (int)(patience / SECOND));
        if (!host_wait_for(is_open ? output : NONE, POLLIN, is_open ? left : MILLISECOND))
            continue;
        uint8_t chunk[1 << 14];
        ssize_t got = read(output, chunk, sizeof chunk);
        is_open = got > 0 || (got < 0 && errno == EINTR);
        if (got > 0)
            bytes_add(text, chunk, (size_t)got);
        if (text->length > limit)
            return error_set(error, "the PDF's text is larger than the limit of %zu MiB",
                             limit >> 20);
    }
    return true;
}

bool pdf_to_text(const uint8_t *pdf, size_t size, size_t limit, Duration patience, Bytes *text,
                 Error *error) {
    pid_t pid = 0;
    int output = NONE;
    int status = 0;
    if (!start(pdf, size, &pid, &output, error))
        return false;
    bool ended = collect(pid, output, limit, patience, text, &status, error);
    close(output);
    if (!ended) {
        kill(pid, SIGKILL);
        while (waitpid(pid, NULL, 0) < 0 && errno == EINTR)
            continue;
        return false;
    }
    return status == 0 ||
           error_set(error, "pdftotext cannot read this PDF, which is damaged, cut "
                            "off or locked with a password; if a viewer can, " PASTE);
}
