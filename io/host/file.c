#include "io/host/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define TEMPORARY ".dvemu-"

static bool fail_with_errno(const char *path, Error *error) {
    return error_set(error, "%s: %s", path, strerror(errno));
}

static bool read_all(int file, const char *path, size_t limit, Bytes *contents, Error *error) {
    struct stat status;
    bool too_large =
        fstat(file, &status) == 0 && (size_t)status.st_size > limit && S_ISREG(status.st_mode);
    for (size_t total = 0; !too_large; too_large = total > limit) {
        char chunk[1 << 16];
        ssize_t count = read(file, chunk, sizeof chunk);
        if (count == 0)
            return true;
        if (count < 0 && errno != EINTR)
            return fail_with_errno(path, error);
        if (count > 0) {
            bytes_add(contents, chunk, (size_t)count);
            total += (size_t)count;
        }
    }
    return error_set(error, "%s: the file is larger than the limit of %zu MB", path, limit >> 20);
}

bool file_read(const char *path, size_t limit, Bytes *contents, Error *error) {
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (file < 0)
        return fail_with_errno(path, error);
    bool ok = read_all(file, path, limit, contents, error);
    close(file);
    bytes_add_byte(contents, 0);
    contents->length--;
    return ok;
}

/* Closes the file, and leaves the first failure in errno. */
static bool write_and_close(int file, const uint8_t *data, size_t size, bool durable) {
    bool ok = true;
    while (ok && size > 0) {
        ssize_t count = write(file, data, size);
        ok = count >= 0 || errno == EINTR;
        if (count > 0) {
            data += count;
            size -= (size_t)count;
        }
    }
    ok = ok && (!durable || fsync(file) == 0);
    int cause = errno;
    bool closed = close(file) == 0;
    if (!ok)
        errno = cause;
    return ok && closed;
}

/* The process in a temporary file's name, or 0 for any other name. */
static pid_t owner_of(const char *name) {
    if (strncmp(name, TEMPORARY, strlen(TEMPORARY)) != 0)
        return 0;
    char *rest;
    long owner = strtol(name + strlen(TEMPORARY), &rest, 10);
    bool ours = *rest == '-' && strcmp(rest + 1 + strspn(rest + 1, "0123456789"), ".tmp") == 0;
    return ours && owner > 0 && owner <= INT32_MAX ? (pid_t)owner : 0;
}

/* A process that is killed while it saves leaves its temporary file behind. One in another
 * container looks dead from here, but holds a lock on its file. */
static void clear_leftovers(const char *folder) {
    DIR *listing = opendir(folder);
    for (struct dirent *entry; listing && (entry = readdir(listing));) {
        pid_t owner = owner_of(entry->d_name);
        if (!owner || kill(owner, 0) == 0 || errno != ESRCH)
            continue;
        int file = openat(dirfd(listing), entry->d_name,
                          O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY);
        if (file >= 0 && flock(file, LOCK_EX | LOCK_NB) == 0)
            unlinkat(dirfd(listing), entry->d_name, 0);
        if (file >= 0)
            close(file);
    }
    if (listing)
        closedir(listing);
}

bool file_replace(const char *path, const void *data, size_t size, Error *error) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        int file = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
        return (file >= 0 && write_and_close(file, data, size, false)) ||
               fail_with_errno(path, error);
    }

    Path target;
    if (!exists || !realpath(path, target.text))
        TEXT_FORMAT(target.text, "%s", path);
    clear_leftovers(path_folder(target.text).text);
    Path temporary;
    int file = -1;
    for (int attempt = 0; file < 0; attempt++) {
        TEXT_FORMAT(temporary.text, "%s/" TEMPORARY "%d-%d.tmp", path_folder(target.text).text,
                    (int)getpid(), attempt);
        file = open(temporary.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file < 0 && errno != EEXIST)
            return fail_with_errno(path, error);
    }
    flock(file, LOCK_EX | LOCK_NB);
    if (exists)
        fchmod(file, old.st_mode & 0777);
    /* Only a file that replaces another has something to lose in a power cut. */
    if (write_and_close(file, data, size, exists) && rename(temporary.text, target.text) == 0)
        return true;
    fail_with_errno(path, error);
    unlink(temporary.text);
    return false;
}

bool folder_make(const char *path, Error *error) {
    if (folder_exists(path))
        return true;
    Path parent = path_folder(path);
    if (strcmp(parent.text, path) != 0 && !folder_make(parent.text, error))
        return false;
    return mkdir(path, 0777) == 0 || (errno == EEXIST && folder_exists(path)) ||
           fail_with_errno(path, error);
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_is_plain(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool folder_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

Path path_absolute(const char *path) {
    Path folder;
    Path absolute;
    if (realpath(path, absolute.text))
        return absolute;
    return path_join(getcwd(folder.text, sizeof(folder.text)) ? folder.text : ".", path);
}

Path path_real(const char *path) {
    Path real;
    if (!realpath(path, real.text))
        TEXT_FORMAT(real.text, "%s", path);
    return real;
}
