#pragma once

#include "video/base/thumbnail.h"
