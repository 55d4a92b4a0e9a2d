/* What a person would say of the diagnostic card on a panel's glass, against the card as it should
 * be. Only what an eye can tell counts. */
#pragma once

#include "emu/diagnosis/verdict.h"
#include "emu/rig/rig.h"

/* Where the link puts pixels in the wrong places, the card's cells cannot be read, and the sign
 * follows from the two ends' formats. It is empty for any other lit panel. */
Sentence sign_of_geometry(const Rig *trial);
/* Read from the pixels of two pictures of one size. Empty when the eye finds no difference. */
Sentence sign_in_picture(const Frame *seen, const Frame *right);
/* A panel of six bits has none, unless the board dithers. */
bool picture_has_faint_dot(const Frame *picture);
