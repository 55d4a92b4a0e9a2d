/* The commands of --send. */
#pragma once

#include "core/base/bytes.h"
#include "core/spec/spec.h"
#include "emu/cli/arguments.h"

/* Appends each one's bytes for this board. */
bool sends_from_arguments(const BoardSpec *spec, const Arguments *arguments, BytesList *sends,
                          Error *error);
