#include "io/media/ffmpeg.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/host/stream.h"
#include "io/media/raster.h"

static const char formats[] =
    "mov,matroska,avi,mpegts,mpeg,flv,ogg,asf,mxf,nut,dv,ivf,h264,hevc,m4v,mpegvideo,obu,gif,ico,"
    "bmp_pipe,tiff_pipe,webp_pipe,pam_pipe,pbm_pipe,pgm_pipe,ppm_pipe,pcx_pipe,psd_pipe,dpx_pipe,"
    "sgi_pipe,qoi_pipe,j2k_pipe,jpegxl_pipe,dds_pipe,xpm_pipe,xwd_pipe,sunrast_pipe,exr_pipe";

_Static_assert(IMAGE_MAX_PIXELS == 64 << 20, "-max_pixels below states the same limit");
#define INPUT                                                                                      \
    "-v", "error", "-protocol_whitelist", "file", "-format_whitelist", formats, "-max_pixels",     \
        "64Mi", "-i", "file:/dev/stdin"
/* Without these, results depend on which vector instructions the processor has. */
#define EXACT_DECODING "-flags", "+bitexact", "-idct", "simple"
#define EXACT_CONVERSION "-sws_flags", "bicubic+bitexact+accurate_rnd+full_chroma_int"
/* Deeper video goes as 4:4:4, because ffmpeg 5.1 writes its subsampled rows a byte short when the
 * width is odd. */
#define VIDEO_LAYOUTS "yuv420p|yuv422p|yuv444p|yuvj420p|yuvj422p|yuvj444p|yuv444p10le"

/* The child has a process group of its own, so that Ctrl-C does not look like a broken video. It
 * still ends with the emulator, at its next write. */
static int spawn(pid_t *pid, const char *const *arguments, int input, int output, int messages) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, messages, STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    int failure =
        posix_spawnp(pid, arguments[0], &actions, &attributes, (char *const *)arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static bool start(Ffmpeg *ffmpeg, const char *path, const char *const *arguments, Error *error) {
    int input = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK), ends[2];
    if (input < 0)
        return error_set(error, "%s", strerror(errno));
    FILE *complaints = tmpfile();
    pid_t pid = 0;
    int failure;
    if (complaints && pipe2(ends, O_CLOEXEC) == 0) {
        fcntl(fileno(complaints), F_SETFD, FD_CLOEXEC);
        failure = spawn(&pid, arguments, input, ends[1], fileno(complaints));
        close(ends[1]);
        if (failure == 0)
            *ffmpeg = (Ffmpeg){pid, ends[0], complaints};
        else
            close(ends[0]);
    } else {
        failure = errno ? errno : EIO;
    }
    close(input);
    if (failure == 0)
        return true;
    if (!complaints)
        return error_set(error, "cannot make a temporary file: %s", strerror(failure));
    fclose(complaints);
    if (failure == ENOENT)
        return error_set(error,
                         "this is not a PNG, JPEG or Y4M file, and other kinds need %s, which is "
                         "not installed. Install the ffmpeg package",
                         arguments[0]);
    return error_set(error, "cannot run %s: %s", arguments[0], strerror(failure));
}

/* Leaves out the "[h264 @ 0x55d0]" or the file name that a line begins with. */
static void read_complaint(FILE *complaints, Error *complaint) {
    char line[200] = "";
    rewind(complaints);
    if (!fgets(line, sizeof line, complaints))
        line[0] = '\0';
    for (char *at = line; *at; at++) {
        if (*at < ' ' || *at > '~')
            *at = *at == '\n' ? '\0' : '?';
    }
    const char *text = line, *end;
    while ((text[0] == '[' && (end = strstr(text, "] "))) ||
           (strncmp(text, "file:", 5) == 0 && (end = strstr(text, ": "))))
        text = end + 2;
    error_set(complaint, "%s", text);
}

bool ffmpeg_finish(Ffmpeg *ffmpeg, Error *complaint) {
    int status = 0;
    close(ffmpeg->output);
    while (waitpid(ffmpeg->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    read_complaint(ffmpeg->complaints, complaint);
    if (WIFSIGNALED(status))
        error_set(complaint, "ffmpeg was ended by signal %d", WTERMSIG(status));
    fclose(ffmpeg->complaints);
    *ffmpeg = (Ffmpeg){0};
    return status == 0;
}

void ffmpeg_stop(Ffmpeg *ffmpeg) {
    if (ffmpeg->pid == 0)
        return;
    Error ignored;
    kill(ffmpeg->pid, SIGKILL);
    ffmpeg_finish(ffmpeg, &ignored);
}

/* Runs a child to its end and appends its output. */
static bool run(const char *path, const char *const *arguments, Bytes *output, Error *error) {
    Ffmpeg ffmpeg = {0};
    if (!start(&ffmpeg, path, arguments, error))
        return false;
    if (!stream_read_rest(ffmpeg.output, IMAGE_MAX_BYTES, output, error)) {
        ffmpeg_stop(&ffmpeg);
        return false;
    }
    Error complaint;
    if (ffmpeg_finish(&ffmpeg, &complaint) && output->length > 0)
        return true;
    if (!complaint.message[0] || strstr(complaint.message, "whitelist") ||
        strstr(complaint.message, "Invalid data found"))
        return error_set(error, "this is not a picture or video of any known kind");
    return error_set(error, "ffmpeg cannot read it: %s", complaint.message);
}

/* `video` is the report's section for the video stream. */
static Matrix read_matrix(const char *video) {
    static const struct {
        const char *text;
        Matrix matrix;
    } signs[] = {
        /* ffmpeg turns RGB into YCbCr by BT.601. */
        {"pix_fmt=rgb", MATRIX_BT601},         {"pix_fmt=bgr", MATRIX_BT601},
        {"pix_fmt=argb", MATRIX_BT601},        {"pix_fmt=gbr", MATRIX_BT601},
        {"pix_fmt=pal", MATRIX_BT601},         {"color_space=smpte170m", MATRIX_BT601},
        {"color_space=bt470bg", MATRIX_BT601}, {"color_space=bt709", MATRIX_BT709},
        {"color_space=bt2020", MATRIX_BT2020},
    };
    const char *end = strstr(video, "[/STREAM]");
    for (int i = 0; end && i < COUNT_OF(signs); i++) {
        const char *found = strstr(video, signs[i].text);
        if (found && found < end)
            return signs[i].matrix;
    }
    /* The height as it is stored: ffmpeg turns the picture upright before we see it. */
    const char *height = strstr(video, "\nheight=");
    int64_t lines = 0;
    if (height && height < end)
        text_read_milli(height + strlen("\nheight="), &lines);
    return lines > 0 ? matrix_for_height((int)(lines / 1000)) : MATRIX_NONE;
}

/* Whether the video is full-range YCbCr that ffmpeg must convert to one of VIDEO_LAYOUTS. */
static bool converts_full_range(const char *video) {
    const char *end = strstr(video, "[/STREAM]");
    const char *range = strstr(video, "color_range=pc\n");
    const char *format = strstr(video, "pix_fmt=yuv");
    if (!end || !range || range > end || !format || format > end)
        return false;
    format += strlen("pix_fmt=");
    char listed[40];
    TEXT_FORMAT(listed, "|%.*s|", (int)strcspn(format, "\n"), format);
    return strncmp(format, "yuvj", 4) != 0 && !strstr("|" VIDEO_LAYOUTS "|", listed);
}

static void read_facts(const char *report, MediaFacts *facts) {
    const char *video = strstr(report, "codec_type=video");
    const char *length = strstr(video, "duration=");
    int64_t milliseconds = 0;
    /* The stream's own length, or failing that a later one's or the container's. */
    while (length && !text_read_milli(length + strlen("duration="), &milliseconds))
        length = strstr(length + 1, "duration=");
    *facts = (MediaFacts){
        .has_sound = strstr(report, "codec_type=audio") != NULL,
        .still = strstr(report, "_pipe\n") || strstr(report, "format_name=ico\n") ||
                 strstr(video, "nb_frames=1\n") == strstr(video, "nb_frames="),
        .matrix = read_matrix(video),
        .converts_full_range = converts_full_range(video),
        .length = milliseconds > 0 && milliseconds < INT32_MAX ? milliseconds * MILLISECOND : 0,
    };
}

bool ffmpeg_probe(const char *path, MediaFacts *facts, Error *error) {
    static const char entries[] =
        "stream=codec_type,height,pix_fmt,color_range,color_space,duration,nb_frames:"
        "format=format_name,duration";
    const char *const arguments[] = {"ffprobe", INPUT, "-show_entries", entries, NULL};
    Bytes report = {0};
    bool ok = run(path, arguments, &report, error);
    bytes_add_byte(&report, 0);
    if (ok && !strstr((const char *)report.data, "codec_type=video"))
        ok = error_set(error, "the file holds no picture or video");
    if (ok)
        read_facts((const char *)report.data, facts);
    bytes_free(&report);
    return ok;
}

bool ffmpeg_first_picture(const char *path, Bytes *png, Error *error) {
    /* clang-format off */
    const char *const arguments[] = {
        "ffmpeg", "-nostdin", EXACT_DECODING, INPUT, "-map", "0:v:0", "-frames:v", "1",
        EXACT_CONVERSION, "-vf", "format=rgb24|rgba|rgb48be|rgba64be",
        "-c:v", "png", "-compression_level", "1", "-f", "image2pipe", "pipe:1", NULL};
    /* clang-format on */
    return run(path, arguments, png, error);
}

bool ffmpeg_start_video(Ffmpeg *ffmpeg, const char *path, const MediaFacts *facts, Error *error) {
    /* Unless it is told, ffmpeg 4.4 leaves such video at full range and calls it limited. */
    const char *layouts = facts->converts_full_range
                              ? "scale=in_range=pc:out_range=tv,format=" VIDEO_LAYOUTS
                              : "format=" VIDEO_LAYOUTS;
    /* clang-format off */
    const char *const arguments[] = {
        "ffmpeg", "-nostdin", EXACT_DECODING, INPUT, "-map", "0:v:0",
        EXACT_CONVERSION, "-vf", layouts, "-strict", "-1", "-f", "yuv4mpegpipe", "pipe:1", NULL};
    /* clang-format on */
    return start(ffmpeg, path, arguments, error);
}

bool ffmpeg_start_sound(Ffmpeg *ffmpeg, const char *path, Duration position, int rate_hz,
                        Error *error) {
    char from[32], rate[16];
    TEXT_FORMAT(from, "%lldus", (long long)(position / MICROSECOND));
    TEXT_FORMAT(rate, "%d", rate_hz);
    /* clang-format off */
    const char *const arguments[] = {
        "ffmpeg", "-nostdin", "-ss", from, INPUT, "-map", "0:a:0",
        "-ac", "2", "-ar", rate, "-f", "s16le", "pipe:1", NULL};
    /* clang-format on */
    return start(ffmpeg, path, arguments, error);
}
