/* This computer's files, for the documents that name them. */
#pragma once

#include "io/base/loader.h"

extern const Loader disk_loader;
