#include "io/host/signals.h"

#include <signal.h>
#include <sys/signalfd.h>
#include <unistd.h>

int signals_catch(void) {
    sigset_t caught;
    sigemptyset(&caught);
    sigaddset(&caught, SIGINT);
    sigaddset(&caught, SIGTERM);
    sigaddset(&caught, SIGCHLD);
    /* Under nohup a hang-up is meant to pass unnoticed. */
    struct sigaction hang_up;
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN)
        sigaddset(&caught, SIGHUP);
    signal(SIGCHLD, SIG_DFL);
    signal(SIGPIPE, SIG_IGN);
    pthread_sigmask(SIG_BLOCK, &caught, NULL);
    return signalfd(-1, &caught, SFD_NONBLOCK | SFD_CLOEXEC);
}

CaughtSignal signals_take(int fd) {
    struct signalfd_siginfo caught;
    while (read(fd, &caught, sizeof caught) == sizeof caught) {
        if (caught.ssi_signo != SIGCHLD)
            return (CaughtSignal){(int)caught.ssi_signo, caught.ssi_code == SI_KERNEL};
    }
    return (CaughtSignal){0};
}
