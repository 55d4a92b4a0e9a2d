#include "video/decode/front_end.h"

bool front_end_work_begin(FrontEndWork *work, int width, Error *error) {
    work->left_over[0] = work->left_over[1] = NONE;
    return frame_resize(&work->lines, width, FRONT_END_WORK_LINES, DECODED_BITS, error);
}
