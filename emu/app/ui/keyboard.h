/* Which shortcut a key stands for, on any keyboard layout.
 *
 * A letter is the one on the key, and a sign such as [ or + is whatever types it, with Shift or
 * AltGr if need be. A key that has no Latin letter stands for what a US keyboard has in its place,
 * and the top row gives digits even where they need Shift.
 */
#pragma once

#include "emu/app/ui/sdl.h"

enum { WITH_SHIFT = 1, WITH_CONTROL = 2, WITH_ALT = 4 };

typedef struct {
    SDL_Keycode key;
    unsigned with;
} Chord;

/* `typed` is the text that the key gives, or "". */
Chord keyboard_chord(SDL_Keysym pressed, const char *typed);
