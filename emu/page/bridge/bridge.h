/* What the page asks beyond the public calls of dvemu.h.
 *
 * A question is a JSON object, {"ask": NAME, ...}, and its answer is JSON too. Answers are only
 * spelt out here: what works them out is what the command line and the app call.
 * emu/page/engine/answers.ts has their shapes.
 */
#pragma once

#include "emu/dvemu.h"

/* Makes a rig for the public calls, to be asked through the page. It lasts as long as the module.
 */
struct Page *page_new(void);
DvemuRig *page_rig(const struct Page *page);

/* NULL after a failure, which dvemu_error() tells of. The text lasts until the next call. */
const char *page_ask(struct Page *page, const char *question);
