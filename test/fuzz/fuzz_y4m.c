#include <sys/mman.h>
#include <unistd.h>

#include "io/media/video_file.h"

static void read_frame(const VideoReader *video, int64_t number, bool wanted) {
    Error error;
    PlanarPicture *picture = NULL;
    Frame line = {0};
    if (video->read(video->context, number, NULL, wanted ? &picture : NULL, &error) && picture &&
        frame_resize(&line, picture->format.width, 1, 10, &error)) {
        PlanarReader reader = planar_reader(picture, cpu_best(CPU_LEVELS), 10);
        for (int y = 0; y < picture->format.height; y++)
            planar_line(&reader, y, frame_line(&line, 0));
    }
    frame_free(&line);
    planar_release(picture);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int file = memfd_create("y4m", 0);
    Error error;
    bool ready =
        write(file, data, size) == (ssize_t)size && lseek(file, Y4M_MAGIC_LENGTH, SEEK_SET) > 0;
    Footage *footage = ready ? video_open_y4m(file, &error) : NULL;
    static const int64_t numbers[] = {0, 1, 7, 2, 1000003};
    for (int i = 0; footage && i < COUNT_OF(numbers); i++)
        read_frame(&footage->reader, numbers[i], i != 2);
    footage_close(footage);
    close(file);
    return 0;
}
