/* The key to the diagnostic card: each sign that a slip leaves on a lit panel, and its causes. */
#pragma once

#include "emu/diagnosis/verdict.h"
#include "emu/sheet/trial.h"

typedef struct {
    Sentence sign;
    Frame thumbnail;
    cJSON *causes; /* A list of texts. */
} KeyEntry;

/* Zeroed, it is empty. */
typedef struct {
    Frame right; /* The glass with nothing wrong. */
    KeyEntry *entries;
    int count;
    cJSON *unseen; /* The causes that change the picture by less than an eye can tell. */
} CardKey;

/* For a set-up that works. The key needs card_key_free() even when this fails. */
bool card_key_make(CardKey *key, const Setup *setup, Display *display, Error *error);
void card_key_free(CardKey *key);
