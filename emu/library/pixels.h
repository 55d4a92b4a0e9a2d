/* Between the caller's packed pixels and the emulator's planes. */
#pragma once

#include "emu/dvemu.h"
#include "video/base/frame.h"

/* The others take only a picture that has passed this. */
bool picture_check(const DvemuPicture *picture, Error *error);
bool picture_to_frame(const DvemuPicture *picture, Frame *frame, Error *error);
/* `line` has samples of that many bits. */
void picture_put_row(const DvemuPicture *picture, int y, Line line, int bits);
