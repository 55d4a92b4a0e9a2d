/* Workers that are threads of this process, and sleep between tasks. */
#pragma once

#include "video/base/workers.h"

/* The caller is worker 0, and the others start when first needed. If the host refuses one, the rest
 * do its share. */
Workers *thread_pool_new(int count);
