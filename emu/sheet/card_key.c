#include "emu/sheet/card_key.h"

#include <string.h>

#include "emu/sheet/signs.h"
#include "emu/sheet/slips.h"
#include "video/base/thumbnail.h"

enum { THUMBNAIL_SIDE = 240 };

typedef struct {
    CardKey *key;
    Display *display;
    Scene right;
    Frame glass;
} KeyMaker;

static KeyEntry *entry_with(const CardKey *key, const Sentence *sign) {
    for (int i = 0; i < key->count; i++) {
        if (strcmp(key->entries[i].sign.text, sign->text) == 0)
            return &key->entries[i];
    }
    return NULL;
}

/* Most jumpers have no bearing on the picture, and need no rendering. */
static bool may_differ(const Scene *right, const Rig *trial) {
    Scene scene;
    rig_scene(trial, &scene);
    scene_release(&scene);
    Scene alike = *right;
    memcpy(&alike.job.registers, &scene.job.registers, sizeof scene.job.registers);
    memcpy(&alike.panel, &scene.panel, sizeof scene.panel);
    return !scene_looks_alike(right, &alike);
}

static bool add_trial(KeyMaker *maker, const Rig *trial, const char *cause, Error *error) {
    CardKey *key = maker->key;
    Sentence sign = sign_of_geometry(trial);
    int dimming = trial->panel.view.backlight - maker->right.panel.backlight;
    if (!*sign.text && dimming)
        TEXT_FORMAT(sign.text, "The card is right, but %s.", dimming < 0 ? "dim" : "brighter");
    if (!entry_with(key, &sign) && !trial_photograph(trial, maker->display, &maker->glass, error))
        return false;
    if (!*sign.text)
        sign = sign_in_picture(&maker->glass, &key->right);
    if (!*sign.text) {
        if (!photographs_equal(&maker->glass, &key->right))
            causes_add(key->unseen, cause);
        return true;
    }
    KeyEntry *entry = entry_with(key, &sign);
    if (!entry) {
        key->entries = memory_resize(key->entries, (size_t)key->count + 1, sizeof *entry);
        entry = &key->entries[key->count++];
        *entry = (KeyEntry){.sign = sign, .causes = json_new_list()};
        if (!thumbnail_make(&entry->thumbnail, &maker->glass, THUMBNAIL_SIDE, error))
            return false;
    }
    causes_add(entry->causes, cause);
    return true;
}

bool card_key_make(CardKey *key, const Setup *setup, Display *display, Error *error) {
    *key = (CardKey){.unseen = json_new_list()};
    KeyMaker maker = {key, display};
    Rig *right = trial_with_card(setup);
    rig_scene(right, &maker.right);
    bool ok = trial_photograph(right, display, &key->right, error);
    Slips slips = slips_of(setup);
    for (int i = 0; ok && i < slips.count; i++) {
        Rig *trial = slip_try(&slips.of[i]);
        if (!slip_leaves_dark(trial) && may_differ(&maker.right, trial))
            ok = add_trial(&maker, trial, slips.of[i].cause, error);
        trial_free(trial);
    }
    slips_free(&slips);
    frame_free(&maker.glass);
    scene_release(&maker.right);
    trial_free(right);
    return ok;
}

void card_key_free(CardKey *key) {
    for (int i = 0; i < key->count; i++) {
        frame_free(&key->entries[i].thumbnail);
        json_delete(key->entries[i].causes);
    }
    memory_free(key->entries);
    frame_free(&key->right);
    json_delete(key->unseen);
    *key = (CardKey){0};
}
