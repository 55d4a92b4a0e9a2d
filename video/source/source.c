#include "video/source/source.h"

#include "core/base/platform.h"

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
    Fitter fitter;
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
    fitter_free(&source->fitter);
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
    return source_may_break(source) && !reader->read(reader->context, number, NULL, NULL, reason);
}

static bool fills_raster(const Source *source) {
    const Timing *timing = &source->signal.timing;
    return source->footage->format.width == timing->width &&
           source->footage->format.height == timing->height;
}

/* Fails only if the video has broken, for a reason that source_broken() gives. */
static bool read_video(const Source *source, int64_t number, const Crew *crew, int bits,
                       PlanarReader *reader) {
    const VideoReader *video = &source->footage->reader;
    PlanarPicture *picture;
    Error reason;
    if (!video->read(video->context, number, crew->workers, &picture, &reason))
        return false;
    *reader = planar_reader(picture, crew->cpu, bits);
    return true;
}

static Line video_line(void *reader, int worker, int y, Line spare) {
    (void)worker;
    planar_line(reader, y, spare);
    return spare;
}

static bool draw_video(Source *source, int64_t number, const Crew *crew, Frame *frame,
                       Error *error) {
    const VideoFormat *format = &source->footage->format;
    PlanarReader reader;
    if (!read_video(source, number, crew, DECODED_BITS, &reader)) {
        frame_clear(frame);
        return true;
    }
    FitPicture picture = {format->width, format->height, DECODED_BITS, {video_line, &reader}};
    bool drawn = fit_draw(&source->fitter, frame, source->place, &picture, crew, error);
    planar_release(reader.picture);
    return drawn;
}

static Line still_line(void *still, int worker, int y, Line spare) {
    (void)worker;
    (void)spare;
    return frame_line(still, y);
}

static bool draw_still(Source *source, const Crew *crew, Frame *frame, Error *error) {
    Frame *still = &source->footage->still;
    FitPicture picture = {still->width, still->height, still->bits, {still_line, still, true}};
    bool drawn = fit_draw(&source->fitter, frame, source->place, &picture, crew, error);
    fitter_free(&source->fitter);
    return drawn;
}

static void draw_pattern_line(const Source *source, int64_t number, int y, Line line) {
    pattern_draw(&source->footage->pattern, &source->signal.timing, source->signal.bits, number, y,
                 line);
}

static bool draw(Source *source, int64_t number, const Crew *crew, Frame *frame, Error *error) {
    const Timing *timing = &source->signal.timing;
    if (!frame_resize(frame, timing->width, timing->height, source->signal.bits, error))
        return false;
    if (source->footage->kind == FOOTAGE_STILL)
        return draw_still(source, crew, frame, error);
    if (source->footage->kind == FOOTAGE_VIDEO)
        return draw_video(source, number, crew, frame, error);
    for (int y = 0; y < frame->height; y++)
        draw_pattern_line(source, number, y, frame_line(frame, y));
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

static bool hold_locked(Source *source, const Crew *crew, Shot *shot, Error *error) {
    const Footage *footage = source->footage;
    /* Drawing a line at a time stays in the cache. A buffer pays only if it is used again. */
    bool reused = source->held_before && !footage->pattern.moves;
    source->held_before = true;
    if (footage->kind == FOOTAGE_PATTERN && !(reused && footage->pattern.intricate))
        return true;
    if (footage->kind == FOOTAGE_VIDEO && fills_raster(source) &&
        read_video(source, shot->number, crew, source->signal.bits, &shot->video))
        return true;
    if (footage->still.bits == source->signal.bits && fills_raster(source)) {
        shot->frame = &footage->still;
        return true;
    }
    ShotBuffer *buffer = buffer_for(source, shot->number);
    if (buffer->number == NONE && !draw(source, shot->number, crew, &buffer->frame, error))
        return false;
    buffer->number = shot->number;
    buffer->holders++;
    shot->buffer = buffer;
    shot->frame = &buffer->frame;
    return true;
}

int source_parity(const Source *source, int64_t picture) {
    return (int)(picture & 1) ^ source->footage->format.bottom_field_first;
}

bool source_hold(Source *source, int64_t picture, const Crew *crew, Shot *shot, Error *error) {
    *shot = (Shot){.source = source, .number = number_in(source, picture)};
    mutex_lock(source->lock);
    bool ok = hold_locked(source, crew, shot, error);
    mutex_unlock(source->lock);
    return ok;
}

void source_drop(Source *source, Shot *shot) {
    if (shot->buffer) {
        mutex_lock(source->lock);
        shot->buffer->holders--;
        mutex_unlock(source->lock);
    }
    planar_release(shot->video.picture);
    *shot = (Shot){0};
}

Line shot_line(const Shot *shot, int y, Line spare) {
    if (shot->frame)
        return frame_line(shot->frame, y);
    if (shot->video.picture)
        planar_line(&shot->video, y, spare);
    else
        draw_pattern_line(shot->source, shot->number, y, spare);
    return spare;
}
