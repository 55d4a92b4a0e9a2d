/* A small copy of a picture, each pixel the mean of those that it stands for. */
#pragma once

#include "video/base/frame.h"

/* In 8 bits. The right and bottom edges are outside the box. */
uint16_t mean_of_box(const Frame *picture, int plane, int left, int top, int right, int bottom);
/* 8 bits, with `side` pixels along its longer side. */
bool thumbnail_make(Frame *small, const Frame *picture, int side, Error *error);
