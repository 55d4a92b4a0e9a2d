/* A board's account of its serial traffic: every byte that it receives is in exactly one entry. */
#pragma once

#include "core/base/clock.h"

typedef enum {
    LOG_COMMAND,
    LOG_REPLY,
    LOG_DROPPED, /* Bytes that were lost or ignored, and why. */
    LOG_NOTE,    /* These two have no bytes. */
    LOG_WARNING,
} LogKind;

/* The pointers are valid only during the call that hands the entry over. */
typedef struct {
    LogKind kind;
    Time time;
    int serial_port; /* Or NONE. */
    const uint8_t *bytes;
    size_t length;
    const char *meaning; /* "brightness = 75" */
} LogEntry;
