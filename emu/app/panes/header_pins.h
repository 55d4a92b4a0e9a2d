/* A jumper header's pins and shunts, worked out from the names of its positions. */
#pragma once

#include "core/spec/jumpers.h"
#include "emu/app/ui/canvas.h"

/* In the middle of the box. Pin 1, which is square, is at the bottom left. */
void header_pins_draw(Canvas *canvas, Box box, const JumperField *field, int state);
