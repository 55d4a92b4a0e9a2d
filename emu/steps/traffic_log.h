/* A rig's log, kept as data for `get` and `expect`. A run of bytes dropped for one reason is one
 * entry. */
#pragma once

#include "core/base/log.h"
#include "core/spec/spec.h"
#include "io/json/tree.h"

enum { TRAFFIC_ENTRIES_KEPT = 10000 };

/* By LogKind. */
extern const char *const traffic_direction_names[];

/* Zeroed, it is empty. */
typedef struct {
    Bytes records;
    size_t last; /* Where the last record begins. */
    int count;
} TrafficLog;

void traffic_log_add(TrafficLog *log, const LogEntry *entry);
void traffic_log_assign(TrafficLog *to, const TrafficLog *from);
void traffic_log_free(TrafficLog *log);

/* The last entries: [{"time_ms", "direction", "bytes", "meaning"}], with "port" on a board that has
 * several. */
cJSON *traffic_log_to_json(const TrafficLog *log, const BoardSpec *spec);
/* In BYTES notation. */
cJSON *bytes_to_json(const uint8_t *data, size_t length);
