/* EDIDs in what xrandr, edid-decode, xxd, hexdump or od printed. */
#pragma once

#include "io/panel/formats/edid.h"

FoundEdid edid_in_hex_dump(const char *text);
