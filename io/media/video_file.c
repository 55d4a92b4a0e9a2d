#include "io/media/video_file.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/host/stream.h"

/* The five that a de-interlacer may start with, and one that is being read. */
enum { KEPT_FRAMES = 6 };

typedef enum { FROM_FILE, FROM_PIPE, FROM_FFMPEG } Origin;
typedef enum { GOT_IT, ENDED, FAILED } Outcome;

typedef struct {
    PlanarPicture *picture;
    int64_t number; /* Or NONE. */
} KeptFrame;

typedef struct {
    pthread_mutex_t lock;
    Origin origin;
    int file;          /* Unless it is ffmpeg's. */
    off_t first_frame; /* Where that lies in a file. */
    Ffmpeg ffmpeg;
    char *path;
    MediaFacts facts;

    Y4mHeader header;
    int64_t next;      /* The frame that the stream has come to. */
    int64_t count;     /* Of all its frames, or 0 until the end has been seen. */
    int64_t broken_at; /* The first frame that cannot be had, or INT64_MAX. */
    Error reason;
    KeptFrame kept[KEPT_FRAMES];
} Video;

static int stream_of(const Video *video) {
    return video->origin == FROM_FFMPEG ? video->ffmpeg.output : video->file;
}

/* A byte at a time, so as to take nothing of what follows. */
static Outcome read_line(const Video *video, char line[Y4M_MAX_LINE], Error *error) {
    for (int length = 0; length < Y4M_MAX_LINE; length++) {
        size_t count;
        if (!stream_read(stream_of(video), &line[length], 1, &count, error))
            return FAILED;
        if (count == 0 && length == 0)
            return ENDED;
        if (count == 0 || line[length] == '\n') {
            line[length] = '\0';
            return GOT_IT;
        }
    }
    error_set(error, "a Y4M header is longer than the limit of %d bytes", Y4M_MAX_LINE);
    return FAILED;
}

static bool start_ffmpeg(Video *video, Y4mHeader *header, Error *error) {
    char line[Y4M_MAX_LINE];
    ffmpeg_stop(&video->ffmpeg);
    if (!ffmpeg_start_video(&video->ffmpeg, video->path, &video->facts, error))
        return false;
    Outcome outcome = read_line(video, line, error);
    if (outcome == GOT_IT && strlen(line) > Y4M_MAGIC_LENGTH)
        return y4m_parse_header(line + Y4M_MAGIC_LENGTH, header, error);
    if (outcome != ENDED)
        return error_prefix(error, "ffmpeg");
    Error complaint;
    ffmpeg_finish(&video->ffmpeg, &complaint);
    return error_set(error, "ffmpeg cannot read it: %s",
                     complaint.message[0] ? complaint.message : "it has no frames");
}

static bool start_again(Video *video, Error *error) {
    video->next = 0;
    if (video->origin == FROM_FILE)
        return lseek(video->file, video->first_frame, SEEK_SET) >= 0 ||
               error_set(error, "%s", strerror(errno));
    Y4mHeader header = {0};
    return start_ffmpeg(video, &header, error) &&
           (planar_size(&header.planar) == planar_size(&video->header.planar) ||
            error_set(error, "the file has changed"));
}

/* ffmpeg complains of small damage and plays on, and it exits with 0 from a file that is cut short.
 * So a complaint counts when the video is also shorter than it claims to be. */
static bool ffmpeg_ended_well(Video *video, Error *error) {
    const VideoFormat *format = &video->header.format;
    Duration played = muldiv_floor(video->next + 1, format->in_seconds * SECOND, format->frames);
    Error complaint;
    bool succeeded = ffmpeg_finish(&video->ffmpeg, &complaint);
    if (succeeded && (!complaint.message[0] || played + 100 * MILLISECOND >= video->facts.length))
        return true;
    return error_set(error, "ffmpeg stopped early%s%s", complaint.message[0] ? ": " : "",
                     complaint.message);
}

static bool skip_planes(const Video *video, size_t size, Error *error) {
    struct stat status;
    off_t end = lseek(video->file, (off_t)size, SEEK_CUR);
    if (end < 0 || fstat(video->file, &status) != 0)
        return error_set(error, "%s", strerror(errno));
    return end <= status.st_size || error_set(error, "it is cut short");
}

/* Copying a frame out of the page cache is an eighth of all its work, so the workers share it. */
typedef struct {
    int file, parts;
    off_t start;
    size_t size;
    uint8_t *bytes;
    atomic_bool fell_short;
} SharedRead;

static void read_part(void *context, int worker, int part) {
    (void)worker;
    SharedRead *shared = context;
    size_t from = shared->size * (size_t)part / (size_t)shared->parts;
    size_t count = shared->size * (size_t)(part + 1) / (size_t)shared->parts - from;
    if (pread(shared->file, shared->bytes + from, count, shared->start + (off_t)from) !=
        (ssize_t)count)
        shared->fell_short = true;
}

/* On false the file is where it was, for a plain read to say what is wrong. */
static bool read_in_parts(int file, uint8_t *bytes, size_t size, Workers *workers) {
    SharedRead shared = {file, workers_count(workers), lseek(file, 0, SEEK_CUR), size, NULL, false};
    shared.bytes = bytes;
    workers_run(workers, shared.parts, read_part, &shared);
    return !shared.fell_short && lseek(file, (off_t)size, SEEK_CUR) >= 0;
}

static bool read_planes(Video *video, size_t size, Workers *workers, Error *error) {
    KeptFrame *kept = &video->kept[video->next % KEPT_FRAMES];
    kept->number = NONE;
    if (!kept->picture || planar_is_shared(kept->picture)) {
        planar_release(kept->picture);
        kept->picture = planar_new(&video->header.planar);
    }
    if (!kept->picture)
        return error_set(error, "there is no memory for a frame");
    uint8_t *bytes = kept->picture->bytes;
    size_t count = size;
    if (!(video->origin == FROM_FILE && read_in_parts(video->file, bytes, size, workers)) &&
        !stream_read(stream_of(video), bytes, size, &count, error))
        return false;
    if (count < size)
        return error_set(error, "it is cut short");
    kept->number = video->next;
    return true;
}

static Outcome read_frame(Video *video, bool wanted, Workers *workers, Error *error) {
    char line[Y4M_MAX_LINE];
    Outcome outcome = read_line(video, line, error);
    if (outcome == ENDED && video->origin == FROM_FFMPEG && !ffmpeg_ended_well(video, error))
        return FAILED;
    if (outcome == ENDED && video->next == 0) {
        error_set(error, "it has no frames");
        return FAILED;
    }
    if (outcome != GOT_IT)
        return outcome;
    size_t size = planar_size(&video->header.planar);
    bool ok = strncmp(line, "FRAME", strlen("FRAME")) == 0 ||
              error_set(error, "there is no FRAME line where the header says that one is due");
    ok = ok && (wanted || video->origin != FROM_FILE ? read_planes(video, size, workers, error)
                                                     : skip_planes(video, size, error));
    video->next += ok;
    return ok ? GOT_IT : FAILED;
}

/* The frame of the stream that stands for `number`, as far as is known. */
static int64_t place_of(const Video *video, int64_t number) {
    if (video->origin != FROM_PIPE)
        return video->count ? number % video->count : number;
    if (video->count && number >= video->count)
        return video->count - 1;
    /* A pipe cannot go back. One slot may have been spoilt by a frame that broke off. */
    int64_t oldest = video->next - KEPT_FRAMES + 1;
    return number < oldest ? oldest : number;
}

static void break_at(Video *video, int64_t number, const Error *error) {
    video->broken_at = number;
    video->reason = *error;
    ffmpeg_stop(&video->ffmpeg);
}

/* Reads on until the frame is kept or, if it is not wanted, passed. */
static bool reach(Video *video, int64_t number, bool wanted, Workers *workers) {
    for (int64_t place; (place = place_of(video, number)) < video->broken_at;) {
        if (wanted ? video->kept[place % KEPT_FRAMES].number == place
                   : place < video->next || video->count)
            return true;
        Error error;
        bool stopped = video->origin == FROM_FFMPEG && video->ffmpeg.pid == 0;
        Outcome outcome = (place < video->next || stopped) && !start_again(video, &error)
                              ? FAILED
                              : read_frame(video, wanted && place == video->next, workers, &error);
        if (outcome == FAILED)
            break_at(video, video->next, &error);
        if (outcome == ENDED)
            video->count = video->next;
    }
    return false;
}

static bool video_read(void *context, int64_t number, Workers *workers, PlanarPicture **picture,
                       Error *error) {
    Video *video = context;
    pthread_mutex_lock(&video->lock);
    bool ok = reach(video, number, picture != NULL, workers) ||
              error_set(error, "frame %lld of the video cannot be read: %s",
                        (long long)video->broken_at + 1, video->reason.message);
    if (ok && picture)
        *picture = planar_retain(video->kept[place_of(video, number) % KEPT_FRAMES].picture);
    pthread_mutex_unlock(&video->lock);
    return ok;
}

static bool video_proven(void *context) {
    Video *video = context;
    pthread_mutex_lock(&video->lock);
    bool proven = video->count > 0 && video->broken_at == INT64_MAX;
    pthread_mutex_unlock(&video->lock);
    return proven;
}

static void video_close(void *context) {
    Video *video = context;
    ffmpeg_stop(&video->ffmpeg);
    if (video->file >= 0)
        close(video->file);
    for (int i = 0; i < KEPT_FRAMES; i++)
        planar_release(video->kept[i].picture);
    pthread_mutex_destroy(&video->lock);
    free(video->path);
    free(video);
}

static Video *video_new(Origin origin, int file) {
    Video *video = NEW(Video);
    pthread_mutex_init(&video->lock, NULL);
    video->origin = origin;
    video->file = file;
    video->broken_at = INT64_MAX;
    for (int i = 0; i < KEPT_FRAMES; i++)
        video->kept[i].number = NONE;
    return video;
}

/* A video whose first frame is bad is a bad file, not one that breaks while it plays. */
static Footage *footage_of(Video *video, bool opened, Error *error) {
    if (opened && reach(video, 0, true, NULL))
        return footage_of_video(&video->header.format,
                                (VideoReader){video_read, video_proven, video_close, video});
    if (opened)
        error_set(error, "the video cannot be read: %s", video->reason.message);
    video_close(video);
    return NULL;
}

Footage *video_open_y4m(int file, Error *error) {
    bool seekable = lseek(file, 0, SEEK_CUR) >= 0;
    Video *video = video_new(seekable ? FROM_FILE : FROM_PIPE, fcntl(file, F_DUPFD_CLOEXEC, 0));
    char line[Y4M_MAX_LINE] = "";
    bool opened = (video->file >= 0 || error_set(error, "%s", strerror(errno))) &&
                  read_line(video, line, error) != FAILED &&
                  y4m_parse_header(line, &video->header, error);
    video->first_frame = lseek(file, 0, SEEK_CUR);
    return footage_of(video, opened, error);
}

Footage *video_open_ffmpeg(const char *path, const MediaFacts *facts, Error *error) {
    Video *video = video_new(FROM_FFMPEG, NONE);
    video->path = memory_copy_text(path);
    video->facts = *facts;
    bool opened = start_ffmpeg(video, &video->header, error);
    if (facts->matrix != MATRIX_NONE)
        video->header.planar.matrix = facts->matrix;
    Footage *footage = footage_of(video, opened, error);
    if (footage && facts->has_sound) {
        footage->sound_path = memory_copy_text(path);
        footage->sound_length = facts->length;
    }
    return footage;
}
