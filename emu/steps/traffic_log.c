#include "emu/steps/traffic_log.h"

#include <string.h>

enum { LONGEST_RUN = 256 };

const char *const traffic_direction_names[] = {
    [LOG_COMMAND] = "to_board", [LOG_REPLY] = "to_host",   [LOG_DROPPED] = "dropped",
    [LOG_NOTE] = "note",        [LOG_WARNING] = "warning", NULL};

/* Its meaning follows it, and then its bytes. */
typedef struct {
    Time time;
    LogKind kind;
    int serial_port;
    size_t meaning_size, length;
} Record;

/* Steps past the record. */
static LogEntry read_record(const TrafficLog *log, size_t *at) {
    Record record;
    memcpy(&record, log->records.data + *at, sizeof record);
    const uint8_t *meaning = log->records.data + *at + sizeof record;
    *at += sizeof record + record.meaning_size + record.length;
    return (LogEntry){record.kind,        record.time,
                      record.serial_port, meaning + record.meaning_size,
                      record.length,      (const char *)meaning};
}

/* Where the entries that are still kept begin. */
static size_t first_kept(const TrafficLog *log) {
    size_t at = 0;
    for (int i = TRAFFIC_ENTRIES_KEPT; i < log->count; i++)
        read_record(log, &at);
    return at;
}

static bool extend_run(TrafficLog *log, const LogEntry *entry) {
    size_t at = log->last;
    if (entry->kind != LOG_DROPPED || log->count == 0)
        return false;
    LogEntry run = read_record(log, &at);
    size_t length = run.length + entry->length;
    if (run.kind != LOG_DROPPED || run.serial_port != entry->serial_port || length > LONGEST_RUN ||
        strcmp(run.meaning, entry->meaning) != 0)
        return false;
    memcpy(log->records.data + log->last + offsetof(Record, length), &length, sizeof length);
    bytes_add(&log->records, entry->bytes, entry->length);
    return true;
}

void traffic_log_add(TrafficLog *log, const LogEntry *entry) {
    if (extend_run(log, entry))
        return;
    if (log->count == 2 * TRAFFIC_ENTRIES_KEPT) {
        bytes_drop_front(&log->records, first_kept(log));
        log->count = TRAFFIC_ENTRIES_KEPT;
    }
    Record record = {entry->time, entry->kind, entry->serial_port, strlen(entry->meaning) + 1,
                     entry->length};
    log->last = log->records.length;
    log->count++;
    bytes_add(&log->records, &record, sizeof record);
    bytes_add(&log->records, entry->meaning, record.meaning_size);
    bytes_add(&log->records, entry->bytes, entry->length);
}

void traffic_log_assign(TrafficLog *to, const TrafficLog *from) {
    to->records.length = 0;
    bytes_add(&to->records, from->records.data, from->records.length);
    to->last = from->last;
    to->count = from->count;
}

void traffic_log_free(TrafficLog *log) {
    bytes_free(&log->records);
    *log = (TrafficLog){0};
}

cJSON *bytes_to_json(const uint8_t *data, size_t length) {
    size_t size = 6 * length + 8;
    char *notation = memory_alloc(size, 1);
    Text text = text_in(notation, size);
    bytes_describe(&text, data, length);
    cJSON *value = json_new_text(notation);
    memory_free(notation);
    return value;
}

cJSON *traffic_log_to_json(const TrafficLog *log, const BoardSpec *spec) {
    cJSON *list = json_new_list();
    for (size_t at = first_kept(log); at < log->records.length;) {
        LogEntry entry = read_record(log, &at);
        cJSON *item = json_append(list, json_new_object());
        json_add_number(item, "time_ms", (double)entry.time / MILLISECOND);
        json_add_text(item, "direction", traffic_direction_names[entry.kind]);
        json_add(item, "bytes", bytes_to_json(entry.bytes, entry.length));
        json_add_text(item, "meaning", entry.meaning);
        if (spec->serial_port_count > 1 && entry.serial_port != NONE)
            json_add_text(item, "port", spec->serial_ports[entry.serial_port].name);
    }
    return list;
}
