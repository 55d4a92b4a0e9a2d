/* X modelines, from xorg.conf, cvt, `xrandr --newmode` or Xorg's log. */
#pragma once

#include "io/panel/reading.h"

bool text_has_modeline(const char *text);
/* The one that an xorg.conf prefers, or else the first. */
bool modeline_read(Document *document, Error *error);
