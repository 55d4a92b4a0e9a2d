#include "emu/live/traffic.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/base/bytes.h"

enum { BYTES_COLUMN = 18 };

void traffic_free(Traffic *traffic) {
    traffic_flush(traffic);
    free(traffic->lines);
    traffic->lines = NULL;
}

static void write_line(LogStream *stream, const char *line) {
    struct pollfd reader = {stream->fd, POLLOUT, 0};
    if (poll(&reader, 1, 0) == 0) {
        stream->lines_missed++;
        return;
    }
    char whole[768];
    Text text = TEXT_IN(whole);
    if (stream->lines_missed)
        text_add(&text, "(%lld lines were not read in time)\n", (long long)stream->lines_missed);
    text_add(&text, "%s\n", line);
    stream->lines_missed = 0;
    for (size_t done = 0; done < text.length && !stream->failure;) {
        ssize_t written = write(stream->fd, whole + done, text.length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno == EAGAIN)
            break;
        else if (errno != EINTR)
            stream->failure = errno;
    }
}

static void stream_line(const Traffic *traffic, const TrafficLine *line) {
    static const char *const marks[] = {[LOG_COMMAND] = ">",
                                        [LOG_REPLY] = "<",
                                        [LOG_DROPPED] = "x",
                                        [LOG_NOTE] = "note:",
                                        [LOG_WARNING] = "warning:"};
    LogStream *stream = traffic->stream;
    bool trouble = line->kind == LOG_DROPPED || line->kind == LOG_WARNING;
    if (!stream || stream->failure || stream->detail < (trouble ? LOG_TROUBLE : LOG_EVERYTHING))
        return;
    char words[640];
    Text text = TEXT_IN(words);
    text_add(&text, "%5lld.%03d ", (long long)(line->time / SECOND),
             (int)(line->time % SECOND / MILLISECOND));
    if (traffic->number)
        text_add(&text, "[%d] ", traffic->number);
    if (*line->port)
        text_add(&text, "%s ", line->port);
    text_add(&text, "%s ", marks[line->kind]);
    if (*line->bytes)
        text_add(&text, "%-*s ", BYTES_COLUMN, line->bytes);
    text_add(&text, "%s", line->meaning);
    write_line(stream, words);
}

static void keep(Traffic *traffic, TrafficLine line, const uint8_t *bytes, size_t length) {
    Text text = TEXT_IN(line.bytes);
    if (length > 0)
        bytes_describe(&text, bytes, length < TRAFFIC_LINE_BYTES ? length : TRAFFIC_LINE_BYTES);
    if (length > TRAFFIC_LINE_BYTES)
        text_add(&text, " ... (%zu bytes)", length);
    if (!traffic->lines)
        traffic->lines = NEW_ARRAY(TrafficLine, TRAFFIC_LINES);
    traffic->lines[traffic->count++ % TRAFFIC_LINES] = line;
    stream_line(traffic, &line);
}

void traffic_flush(Traffic *traffic) {
    if (traffic->run_length > 0)
        keep(traffic, traffic->run, traffic->run_bytes, traffic->run_length);
    traffic->run_length = 0;
}

static void copy_printable(char *buffer, size_t size, const char *words) {
    Text text = text_in(buffer, size);
    while (*words) {
        uint32_t character = utf8_next(&words);
        char encoded[4];
        bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
        int length = utf8_encode(control ? '?' : character, encoded);
        text_add(&text, "%.*s", length, encoded);
    }
}

void traffic_add(Traffic *traffic, const LogEntry *entry, const char *port_name) {
    TrafficLine line = {.kind = entry->kind, .time = entry->time};
    copy_printable(line.port, sizeof line.port, port_name);
    copy_printable(line.meaning, sizeof line.meaning, entry->meaning);
    bool dropped = entry->kind == LOG_DROPPED && entry->length > 0;
    if (!dropped || strcmp(line.meaning, traffic->run.meaning) != 0 ||
        strcmp(line.port, traffic->run.port) != 0)
        traffic_flush(traffic);
    if (!dropped) {
        keep(traffic, line, entry->bytes, entry->length);
        return;
    }
    if (traffic->run_length == 0)
        traffic->run = line;
    for (size_t i = 0; i < entry->length; i++, traffic->run_length++) {
        if (traffic->run_length < TRAFFIC_LINE_BYTES)
            traffic->run_bytes[traffic->run_length] = entry->bytes[i];
    }
}

const TrafficLine *traffic_line(const Traffic *traffic, int64_t index) {
    bool kept = index >= 0 && index < traffic->count && traffic->count - index <= TRAFFIC_LINES;
    return kept ? &traffic->lines[index % TRAFFIC_LINES] : NULL;
}
