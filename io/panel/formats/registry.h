/* EDIDs in a Windows .reg export, or in what `reg query` printed. */
#pragma once

#include "io/panel/formats/edid.h"

FoundEdid edid_in_registry(const char *text);
