/* A library for LD_PRELOAD that makes a pty pass for a serial port.
 *
 * A pty has no modem lines and no entry in sysfs, so libserialport, and programs that set DTR or
 * read CTS, refuse it. This answers those questions for ptys, and leaves every other file alone.
 * DTR and RTS read back as they were set; CTS, DSR and carrier are always on. Exclusive mode is
 * granted and not set, since a pty would keep it after the program has closed the port.
 */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

enum { PTY_SLAVE_MAJOR = 136, PTY_SLAVE_MAJORS = 8, PTYS_TOLD_APART = 4096 };
enum { OUTPUTS = TIOCM_DTR | TIOCM_RTS, INPUTS = TIOCM_CTS | TIOCM_DSR | TIOCM_CAR };

/* The function that this library's own of that name hides. */
#define HIDDEN(name) (__extension__(__typeof__(&(name))) dlsym(RTLD_NEXT, #name))

/* A stand-in for a driver has nowhere else to keep a port's state. */
static atomic_int lowered_lines[PTYS_TOLD_APART];

static bool emulate_lines(int fd, unsigned long request, int *lines) {
    struct stat file;
    bool about_lines =
        request == TIOCMGET || request == TIOCMSET || request == TIOCMBIS || request == TIOCMBIC;
    if (!(request == TIOCEXCL || (about_lines && lines)) || fstat(fd, &file) != 0 ||
        !S_ISCHR(file.st_mode) || major(file.st_rdev) - PTY_SLAVE_MAJOR >= PTY_SLAVE_MAJORS)
        return false;
    atomic_int *lowered = &lowered_lines[minor(file.st_rdev) % PTYS_TOLD_APART];
    if (request == TIOCMGET)
        *lines = INPUTS | (OUTPUTS & ~*lowered);
    else if (request == TIOCMSET)
        *lowered = OUTPUTS & ~*lines;
    else if (request == TIOCMBIS)
        *lowered &= ~*lines;
    else if (request == TIOCMBIC)
        *lowered |= OUTPUTS & *lines;
    return true;
}

int ioctl(int fd, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    int before = errno;
    bool emulated = emulate_lines(fd, request, argument);
    errno = before;
    return emulated ? 0 : HIDDEN(ioctl)(fd, request, argument);
}

/* libserialport wants a link in sysfs whose target names no bus. Any such link will do. */
static const char *borrowed(const char *path) {
    static const char prefix[] = "/sys/class/tty/pts/";
    /* Programs do pass NULL where the C library's header says that they cannot. */
    const char *volatile given = path;
    if (!given || strncmp(path, prefix, strlen(prefix)) != 0)
        return path;
    const char *number = path + strlen(prefix);
    return number[strspn(number, "0123456789")] ? path : "/proc/self";
}

ssize_t readlink(const char *path, char *buf, size_t len) {
    return HIDDEN(readlink)(borrowed(path), buf, len);
}

int lstat(const char *file, struct stat *buf) {
    return fstatat(AT_FDCWD, borrowed(file), buf, AT_SYMLINK_NOFOLLOW);
}

int lstat64(const char *file, struct stat64 *buf) {
    return fstatat64(AT_FDCWD, borrowed(file), buf, AT_SYMLINK_NOFOLLOW);
}

/* What lstat() was called before glibc 2.33. */
int __lxstat(int version, const char *path, struct stat *result);
int __lxstat64(int version, const char *path, struct stat64 *result);

int __lxstat(int version __attribute__((unused)), const char *path, struct stat *result) {
    return lstat(path, result);
}

int __lxstat64(int version __attribute__((unused)), const char *path, struct stat64 *result) {
    return lstat64(path, result);
}

/* libserialport takes only names under /dev, so a link to a pty is followed for it. */
int sp_get_port_by_name(const char *name, void *port);

int sp_get_port_by_name(const char *name, void *port) {
    enum { SP_ERR_SUPP = -4 };
    char real[PATH_MAX];
    bool is_pty =
        name && realpath(name, real) && strncmp(real, "/dev/pts/", strlen("/dev/pts/")) == 0;
    __typeof__(&sp_get_port_by_name) hidden = HIDDEN(sp_get_port_by_name);
    if (!hidden) {
        /* It was loaded by dlopen(), for one module's eyes only. */
        void *library = dlopen("libserialport.so.0", RTLD_LAZY | RTLD_NOLOAD);
        hidden = library ? __extension__(__typeof__(hidden)) dlsym(library, __func__) : NULL;
    }
    return hidden ? hidden(is_pty ? real : name, port) : SP_ERR_SUPP;
}
