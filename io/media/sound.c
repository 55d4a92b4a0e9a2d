#include "io/media/sound.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "io/media/ffmpeg.h"
#include "video/maths/wave.h"

enum {
    PAIR_SIZE = SOUND_CHANNELS * sizeof(int16_t),
    SLACK = SOUND_RATE_HZ / 4,
    TONE_PEAK = INT16_MAX / 10, /* 20 dB below full scale, as line-up tone is. */
};

struct Sound {
    Source *source;
    int64_t position; /* In pairs since the source began. */
    Ffmpeg ffmpeg;
    int64_t owed; /* Bytes that were played as silence, and are dropped when they come. */
};

Sound *sound_new(void) {
    return NEW(Sound);
}

void sound_free(Sound *sound) {
    if (!sound)
        return;
    ffmpeg_stop(&sound->ffmpeg);
    source_release(sound->source);
    free(sound);
}

bool source_has_sound(const Source *source) {
    const Footage *footage = source_footage(source);
    return footage->sound_path || footage->pattern.tone_hz;
}

static int64_t pairs_in(Duration duration) {
    return muldiv_floor(duration > 0 ? duration : 0, SOUND_RATE_HZ, SECOND);
}

/* Which time round the video is on. */
static int64_t round_of(const Footage *footage, int64_t position) {
    int64_t length = pairs_in(footage->sound_length);
    return length ? position / length : 0;
}

/* A sound that will not start is silent: its video says what is wrong with the file. */
static void seek(Sound *sound, int64_t position) {
    const Footage *footage = source_footage(sound->source);
    ffmpeg_stop(&sound->ffmpeg);
    sound->position = position;
    sound->owed = 0;
    int64_t within = position - round_of(footage, position) * pairs_in(footage->sound_length);
    Error ignored;
    if (footage->sound_path &&
        ffmpeg_start_sound(&sound->ffmpeg, footage->sound_path,
                           muldiv_floor(within, SECOND, SOUND_RATE_HZ), SOUND_RATE_HZ, &ignored))
        fcntl(sound->ffmpeg.output, F_SETFL, O_NONBLOCK);
}

static void read_decoded(Sound *sound, int16_t *samples, size_t size) {
    uint8_t late[4096];
    ssize_t got = 1;
    while (sound->owed > 0 && got > 0) {
        got = read(sound->ffmpeg.output, late,
                   sound->owed < (int64_t)sizeof late ? (size_t)sound->owed : sizeof late);
        sound->owed -= got > 0 ? got : 0;
    }
    got = sound->owed ? 0 : read(sound->ffmpeg.output, samples, size);
    sound->owed += (int64_t)size - (got > 0 ? got : 0);
}

void sound_read(Sound *sound, Source *source, Time at, int gain, int16_t *samples, int count) {
    memset(samples, 0, (size_t)count * PAIR_SIZE);
    bool changed = source != sound->source;
    if (changed) {
        ffmpeg_stop(&sound->ffmpeg);
        source_release(sound->source);
        sound->source = source_retain(source);
    }
    if (!source)
        return;
    const Footage *footage = source_footage(source);
    int64_t wanted = pairs_in(at - source_start(source));
    if (changed || llabs(wanted - sound->position) > SLACK)
        seek(sound, wanted);
    if (sound->ffmpeg.pid)
        read_decoded(sound, samples, (size_t)count * PAIR_SIZE);
    for (int i = 0; footage->pattern.tone_hz && i < count; i++) {
        uint32_t phase =
            wave_phase((sound->position + i) * footage->pattern.tone_hz, SOUND_RATE_HZ);
        samples[2 * i] = samples[2 * i + 1] =
            (int16_t)scale_int(wave_sine(phase), TONE_PEAK, WAVE_PEAK);
    }
    for (int i = 0; i < count * SOUND_CHANNELS; i++)
        samples[i] = (int16_t)clamp_int(scale_int(samples[i], gain, UNITY), INT16_MIN, INT16_MAX);
    sound->position += count;
    if (round_of(footage, sound->position) != round_of(footage, sound->position - count))
        seek(sound, sound->position);
}
