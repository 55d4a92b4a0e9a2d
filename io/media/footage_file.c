#include "io/media/footage_file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/host/file.h"
#include "io/host/stream.h"
#include "io/media/image.h"
#include "io/media/video_file.h"

static Footage *still_of(const Bytes *file, Error *error) {
    Frame picture = {0};
    if (image_decode(file->data, file->length, &picture, error))
        return footage_of_still(&picture);
    frame_free(&picture);
    return NULL;
}

static Footage *open_with_ffmpeg(const char *path, Error *error) {
    MediaFacts facts;
    if (!ffmpeg_probe(path, &facts, error))
        return NULL;
    if (!facts.still)
        return video_open_ffmpeg(path, &facts, error);
    Bytes png = {0};
    Footage *footage = ffmpeg_first_picture(path, &png, error) ? still_of(&png, error) : NULL;
    bytes_free(&png);
    return footage;
}

/* Tells the kind from the first bytes, which a pipe gives only once. */
static Footage *open_stream(const char *path, int file, const struct stat *status, Error *error) {
    uint8_t start[Y4M_MAGIC_LENGTH];
    size_t count;
    if (!stream_read(file, start, sizeof start, &count, error))
        return NULL;
    if (count == sizeof start && memcmp(start, Y4M_MAGIC, count) == 0)
        return video_open_y4m(file, error);
    if (count > 0 && !image_is_native(start, count)) {
        if (S_ISREG(status->st_mode))
            return open_with_ffmpeg(path, error);
        error_set(error, "a pipe must carry Y4M, a PNG or a JPEG; ffmpeg writes Y4M with "
                         "-f yuv4mpegpipe");
        return NULL;
    }
    if (status->st_size > IMAGE_MAX_BYTES) {
        error_set(error, "the picture is larger than the limit of %d MB", IMAGE_MAX_BYTES >> 20);
        return NULL;
    }
    Bytes contents = {0};
    bytes_add(&contents, start, count);
    Footage *footage = stream_read_rest(file, IMAGE_MAX_BYTES, &contents, error)
                           ? still_of(&contents, error)
                           : NULL;
    bytes_free(&contents);
    return footage;
}

static Footage *open_file(const char *path, Error *error) {
    Footage *footage = NULL;
    struct stat status;
    int file = NONE;
    /* Looking first keeps a serial port or terminal from being opened. */
    bool found = stat(path, &status) == 0;
    if (found && !S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode))
        error_set(error, "this is neither a file nor a pipe; send a capture device through ffmpeg "
                         "as Y4M");
    else if (!found || (file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK)) < 0)
        error_set(error, "%s", strerror(errno));
    else
        footage = open_stream(path, file, &status, error);
    if (file >= 0)
        close(file);
    if (!footage)
        error_prefix(error, "%s", path);
    return footage;
}

/* Hidden names are passed over: macOS leaves a "._clip.mp4" beside each file on a stick. */
static bool is_mp4(const char *name) {
    const char *extension = strrchr(name, '.');
    return name[0] != '.' && extension && strcasecmp(extension, ".mp4") == 0;
}

static bool comes_before(const char *a, const char *b) {
    int order = strcasecmp(a, b);
    return (order ? order : strcmp(a, b)) < 0;
}

static Footage *open_folder(const char *path, Error *error) {
    DIR *folder = opendir(path);
    if (!folder) {
        error_set(error, "%s: %s", path, strerror(errno));
        return NULL;
    }
    Path first = {""};
    for (struct dirent *entry; (entry = readdir(folder));) {
        if (is_mp4(entry->d_name) && (!first.text[0] || comes_before(entry->d_name, first.text)))
            TEXT_FORMAT(first.text, "%s", entry->d_name);
    }
    closedir(folder);
    if (first.text[0])
        return open_file(path_join(path, first.text).text, error);
    error_set(error, "%s: a folder stands for a USB stick, and this one holds no MP4 file", path);
    return NULL;
}

Footage *footage_open(const char *path, Error *error) {
    return folder_exists(path) ? open_folder(path, error) : open_file(path, error);
}
