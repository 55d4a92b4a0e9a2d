#include <sys/mman.h>
#include <unistd.h>

#include "io/media/video_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int file = memfd_create("y4m", 0);
    Error error;
    bool ready =
        write(file, data, size) == (ssize_t)size && lseek(file, Y4M_MAGIC_LENGTH, SEEK_SET) > 0;
    Footage *footage = ready ? video_open_y4m(file, &error) : NULL;
    Frame picture = {0};
    static const int64_t numbers[] = {0, 1, 7, 2, 1000003};
    for (int i = 0; footage && i < COUNT_OF(numbers); i++)
        footage->reader.read(footage->reader.context, numbers[i], cpu_best(CPU_LEVELS), 10,
                             i == 2 ? NULL : &picture, &error);
    frame_free(&picture);
    footage_close(footage);
    close(file);
    return 0;
}
