#include "video/source/source.h"

#include "core/base/platform.h"
#include "video/kernels/decode.h"

/* A picture laid out on the raster. There are as many as have ever been held at once. */
typedef struct ShotBuffer {
    Frame frame;
    int64_t number; /* Or NONE. */
    int holders;
    struct ShotBuffer *next;
} ShotBuffer;

struct Source {
    atomic_int references;
    Footage *footage;
    Signal signal;
    Rect place;
    Time start;
    int64_t first_picture;

    Mutex *lock; /* For all that follows. */
    ShotBuffer *buffers;
    Frame video_frame;
    bool held_before;
};

Source *source_new(Footage *footage, const Signal *signal, Fit fit, Time start) {
    Source *source = NEW(Source);
    atomic_init(&source->references, 1);
    source->lock = mutex_new();
    source->footage = footage;
    source->signal = *signal;
    source->start = start;
    source->first_picture = timing_picture_at(&signal->timing, start);
    /* Footage begins with a whole frame. */
    if (signal->timing.interlaced)
        source->first_picture -= source->first_picture % 2;
    const VideoFormat *format = &footage->format;
    if (footage->kind != FOOTAGE_PATTERN)
        source->place =
            fit_place(fit, format->width, format->height, format->square_width, &signal->timing);
    return source;
}

Source *source_retain(Source *source) {
    if (source)
        atomic_fetch_add(&source->references, 1);
    return source;
}

void source_release(Source *source) {
    if (!source || atomic_fetch_sub(&source->references, 1) > 1)
        return;
    for (ShotBuffer *buffer = source->buffers, *next; buffer; buffer = next) {
        next = buffer->next;
        frame_free(&buffer->frame);
        memory_free(buffer);
    }
    frame_free(&source->video_frame);
    footage_close(source->footage);
    mutex_free(source->lock);
    memory_free(source);
}

const Signal *source_signal(const Source *source) {
    return &source->signal;
}

const Footage *source_footage(const Source *source) {
    return source->footage;
}

Time source_start(const Source *source) {
    return source->start;
}

bool source_moves(const Source *source) {
    return source->footage->kind == FOOTAGE_VIDEO || source->footage->pattern.moves;
}

/* Which of the footage's pictures the raster's picture shows. */
static int64_t number_in(const Source *source, int64_t picture) {
    int64_t count = picture - source->first_picture;
    if (count <= 0 || !source_moves(source))
        return 0;
    if (source->footage->kind == FOOTAGE_PATTERN)
        return count;
    /* A quarter of the way in, no two of the usual rates have an edge to disagree over. */
    const Timing *timing = &source->signal.timing;
    const VideoFormat *format = &source->footage->format;
    Duration elapsed = timing_picture_start(timing, count) + timing_picture_start(timing, 1) / 4;
    return muldiv_floor(elapsed, format->frames, format->in_seconds * SECOND);
}

bool source_may_break(Source *source) {
    const VideoReader *reader = &source->footage->reader;
    return source->footage->kind == FOOTAGE_VIDEO && !reader->proven(reader->context);
}

bool source_broken(Source *source, Time at, Error *reason) {
    const VideoReader *reader = &source->footage->reader;
    int64_t number = number_in(source, timing_picture_at(&source->signal.timing, at));
    return source_may_break(source) &&
           !reader->read(reader->context, number, CPU_C, 0, NULL, reason);
}

static bool fills_raster(const Source *source) {
    const Timing *timing = &source->signal.timing;
    return source->footage->format.width == timing->width &&
           source->footage->format.height == timing->height;
}

static bool draw(Source *source, int64_t number, CpuLevel cpu, Frame *frame, Error *error) {
    const Footage *footage = source->footage;
    const Timing *timing = &source->signal.timing;
    if (!frame_resize(frame, timing->width, timing->height, source->signal.bits, error))
        return false;
    if (footage->kind == FOOTAGE_STILL)
        return fit_draw(frame, source->place, &footage->still, cpu, error);
    if (footage->kind == FOOTAGE_PATTERN) {
        for (int y = 0; y < frame->height; y++)
            pattern_draw(&footage->pattern, timing, frame->bits, number, y, frame_line(frame, y));
        return true;
    }
    Error reason; /* For source_broken() to give. */
    const VideoReader *reader = &footage->reader;
    Frame *read = fills_raster(source) ? frame : &source->video_frame;
    if (!reader->read(reader->context, number, cpu, read == frame ? frame->bits : DECODED_BITS,
                      read, &reason))
        frame_clear(frame);
    else if (read != frame)
        return fit_draw(frame, source->place, read, cpu, error);
    return true;
}

/* The buffer that has this picture, or else one that is free for it. */
static ShotBuffer *buffer_for(Source *source, int64_t number) {
    ShotBuffer *idle = NULL;
    for (ShotBuffer *buffer = source->buffers; buffer; buffer = buffer->next) {
        if (buffer->number == number)
            return buffer;
        if (buffer->holders == 0 && (!idle || buffer->number < idle->number))
            idle = buffer;
    }
    if (!idle) {
        idle = NEW(ShotBuffer);
        idle->next = source->buffers;
        source->buffers = idle;
    }
    idle->number = NONE;
    return idle;
}

static bool hold_locked(Source *source, CpuLevel cpu, Shot *shot, Error *error) {
    const Footage *footage = source->footage;
    /* Drawing a line at a time stays in the cache. A buffer pays only if it is used again. */
    bool reused = source->held_before && !footage->pattern.moves;
    source->held_before = true;
    if (footage->kind == FOOTAGE_PATTERN && !(reused && footage->pattern.intricate))
        return true;
    if (footage->still.bits == source->signal.bits && fills_raster(source)) {
        shot->frame = &footage->still;
        return true;
    }
    ShotBuffer *buffer = buffer_for(source, shot->number);
    if (buffer->number == NONE && !draw(source, shot->number, cpu, &buffer->frame, error))
        return false;
    buffer->number = shot->number;
    buffer->holders++;
    shot->buffer = buffer;
    shot->frame = &buffer->frame;
    return true;
}

bool source_hold(Source *source, int64_t picture, CpuLevel cpu, Shot *shot, Error *error) {
    *shot = (Shot){
        .source = source,
        .number = number_in(source, picture),
        .parity = (int)(picture & 1) ^ source->footage->format.bottom_field_first,
    };
    mutex_lock(source->lock);
    bool ok = hold_locked(source, cpu, shot, error);
    mutex_unlock(source->lock);
    return ok;
}

void source_drop(Source *source, Shot *shot) {
    if (shot->buffer) {
        mutex_lock(source->lock);
        shot->buffer->holders--;
        mutex_unlock(source->lock);
    }
    *shot = (Shot){0};
}

Line shot_line(const Shot *shot, int y, Line spare) {
    if (shot->frame)
        return frame_line(shot->frame, y);
    const Source *source = shot->source;
    pattern_draw(&source->footage->pattern, &source->signal.timing, source->signal.bits,
                 shot->number, y, spare);
    return spare;
}
