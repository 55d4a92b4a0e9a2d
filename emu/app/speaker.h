/* Plays the sound of the input that the board has chosen, at the board's volume. */
#pragma once

#include "emu/app/session.h"

typedef struct Speaker Speaker;

/* The host's sound device is opened when there is first something to hear, and may be missing. */
Speaker *speaker_new(void);
void speaker_free(Speaker *speaker);
/* There is sound only at the real speed. */
void speaker_follow(Speaker *speaker, const Glance *glance);
