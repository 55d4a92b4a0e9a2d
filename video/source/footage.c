#include "video/source/footage.h"

#include <string.h>
#include <strings.h>

static Footage *footage_new(FootageKind kind) {
    Footage *footage = NEW(Footage);
    atomic_init(&footage->references, 1);
    footage->kind = kind;
    return footage;
}

const char *footage_pattern_name(const char *source) {
    static const char prefix[] = "pattern:";
    return strncasecmp(source, prefix, strlen(prefix)) == 0 ? source + strlen(prefix) : NULL;
}

Footage *footage_of_pattern(const char *name, Error *error) {
    PatternInfo pattern;
    if (!pattern_find(name, &pattern, error))
        return NULL;
    Footage *footage = footage_new(FOOTAGE_PATTERN);
    footage->pattern = pattern;
    return footage;
}

Footage *footage_of_still(Frame *picture) {
    Footage *footage = footage_new(FOOTAGE_STILL);
    footage->format = (VideoFormat){
        .width = picture->width, .height = picture->height, .square_width = picture->width};
    footage->still = *picture;
    *picture = (Frame){0};
    return footage;
}

Footage *footage_of_video(const VideoFormat *format, VideoReader reader) {
    Footage *footage = footage_new(FOOTAGE_VIDEO);
    footage->format = *format;
    footage->reader = reader;
    return footage;
}

Footage *footage_retain(Footage *footage) {
    if (footage)
        atomic_fetch_add(&footage->references, 1);
    return footage;
}

void footage_close(Footage *footage) {
    if (!footage || atomic_fetch_sub(&footage->references, 1) > 1)
        return;
    if (footage->kind == FOOTAGE_VIDEO)
        footage->reader.close(footage->reader.context);
    frame_free(&footage->still);
    memory_free(footage->sound_path);
    memory_free(footage);
}

bool footage_size(const Footage *footage, int *width, int *height) {
    *width = footage->format.width;
    *height = footage->format.height;
    return footage->kind != FOOTAGE_PATTERN;
}
