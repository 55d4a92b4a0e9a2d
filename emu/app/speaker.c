#include "emu/app/speaker.h"

#include <stdlib.h>

#include "emu/app/ui/sdl.h"
#include "io/media/sound.h"

enum { BUFFER_PAIRS = 1024 };

struct Speaker {
    bool tried;
    SDL_AudioDeviceID device;
    /* Guarded by the device's lock. */
    Sound *sound;
    Source *source;
    int gain;
    Time at;
};

Speaker *speaker_new(void) {
    Speaker *speaker = NEW(Speaker);
    speaker->sound = sound_new();
    return speaker;
}

void speaker_free(Speaker *speaker) {
    if (speaker->device)
        sdl.CloseAudioDevice(speaker->device);
    source_release(speaker->source);
    sound_free(speaker->sound);
    free(speaker);
}

static void fill(void *context, Uint8 *buffer, int size) {
    Speaker *speaker = context;
    int pairs = size / (int)(SOUND_CHANNELS * sizeof(int16_t));
    sound_read(speaker->sound, speaker->source, speaker->at, speaker->gain, (int16_t *)buffer,
               pairs);
    speaker->at += pairs * SECOND / SOUND_RATE_HZ;
}

static void open_device(Speaker *speaker) {
    SDL_AudioSpec wanted = {
        .freq = SOUND_RATE_HZ,
        .format = AUDIO_S16SYS,
        .channels = SOUND_CHANNELS,
        .samples = BUFFER_PAIRS,
        .callback = fill,
        .userdata = speaker,
    };
    speaker->tried = true;
    if (sdl.InitSubSystem(SDL_INIT_AUDIO) == 0)
        speaker->device = sdl.OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
}

void speaker_follow(Speaker *speaker, const Glance *glance) {
    const ScalerJob *job = &glance->scene.job;
    Source *source = glance->sound_port == NONE ? NULL : job->sources[glance->sound_port];
    bool heard = source && source_has_sound(source) && glance->sound_gain > 0 && !glance->paused &&
                 glance->speed == SPEED_REAL;
    if (heard && !speaker->tried)
        open_device(speaker);
    if (!speaker->device)
        return;
    sdl.LockAudioDevice(speaker->device);
    Source *before = speaker->source;
    speaker->source = heard ? source_retain(source) : NULL;
    speaker->gain = glance->sound_gain;
    speaker->at = job->now;
    sdl.UnlockAudioDevice(speaker->device);
    source_release(before);
    sdl.PauseAudioDevice(speaker->device, !heard);
}
