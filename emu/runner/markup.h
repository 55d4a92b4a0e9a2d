#pragma once

#include "io/base/markup.h"
