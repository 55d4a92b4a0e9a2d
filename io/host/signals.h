/* SIGINT, SIGTERM and SIGHUP as a file to wait on, so that a live rig always ends tidily. */
#pragma once

#include "core/base/base.h"

/* Call it before any thread starts. The file reports SIGCHLD too. */
int signals_catch(void);

typedef struct {
    int number;         /* 0 when none has come. */
    bool from_terminal; /* Then the whole foreground group has had it. */
} CaughtSignal;

/* The next signal that asks for an end. */
CaughtSignal signals_take(int fd);
