/* A source's sound, as 16-bit stereo samples that follow virtual time: a video's own, or the tone
 * of a pattern. Reading never waits, so whatever ffmpeg has not decoded yet is silence.
 */
#pragma once

#include "video/source/source.h"

enum { SOUND_RATE_HZ = 48000, SOUND_CHANNELS = 2 };

typedef struct Sound Sound;

/* A Sound belongs to one thread. */
Sound *sound_new(void);
void sound_free(Sound *sound); /* Takes NULL too. */

bool source_has_sound(const Source *source);

/* Fills `samples` with `count` pairs, left then right, from the moment `at` on, times `gain` in
 * 1/UNITY. A NULL source is silent. A call that begins within a quarter of a second of where the
 * last one ended carries on from there, so `at` need not be exact. */
void sound_read(Sound *sound, Source *source, Time at, int gain, int16_t *samples, int count);
