#include "video/decode/decoder.h"

#include <string.h>

#include "video/decode/deinterlacer.h"
#include "video/decode/front_end.h"

typedef enum { FRONT_DIGITAL, FRONT_VGA, FRONT_ANALOG } FrontEnd;

/* No picture has this number, though those before time zero are negative. */
#define NO_PICTURE INT64_MIN

typedef struct {
    Frame lines;
    int64_t picture;
} StoredField;

/* Each writes to its own for every line. */
typedef struct {
    _Alignas(CACHE_LINE) FrontEndWork front_end;
    Frame lines; /* The de-interlacer's. */
} Worker;

struct Decoder {
    const Crew *crew;
    DecodeKernels kernels;
    Source *source;
    InputRegisters registers;
    int width, height;

    FrontEnd front_end;
    Digital digital;
    Vga vga;
    Analog analog;
    Shot shot;

    bool deinterlaces;
    StoredField store[FIELD_HISTORY];
    Fields fields;
    int film;
    Worker workers[MAX_WORKERS];
};

Decoder *decoder_new(const Crew *crew) {
    Decoder *decoder = NEW_ALIGNED_ARRAY(Decoder, 1);
    decoder->crew = crew;
    decoder->kernels = decode_kernels(crew->cpu);
    return decoder;
}

static void empty_store(Decoder *decoder) {
    for (int i = 0; i < FIELD_HISTORY; i++) {
        decoder->store[i].picture = NO_PICTURE;
        if (!decoder->deinterlaces)
            frame_free(&decoder->store[i].lines);
    }
}

void decoder_free(Decoder *decoder) {
    if (!decoder)
        return;
    source_drop(decoder->source, &decoder->shot);
    source_release(decoder->source);
    vga_free(&decoder->vga);
    for (int i = 0; i < FIELD_HISTORY; i++)
        frame_free(&decoder->store[i].lines);
    for (int i = 0; i < MAX_WORKERS; i++) {
        front_end_work_free(&decoder->workers[i].front_end);
        frame_free(&decoder->workers[i].lines);
    }
    memory_free_aligned(decoder);
}

/* Either of these weaves a still picture's fields back into the picture. */
static bool needs_deinterlacing(const Source *source, const InputRegisters *registers) {
    const Timing *timing = &source_signal(source)->timing;
    return timing->interlaced && timing->height > 1 &&
           (source_moves(source) || !(registers->film_mode || registers->motion_adaptive));
}

bool decoder_moves(const Source *source, const InputRegisters *registers) {
    return !registers->frozen && (source_moves(source) || needs_deinterlacing(source, registers));
}

static Line front_end_line(Decoder *decoder, int worker, int y, Line to) {
    const DecodeKernels *kernels = &decoder->kernels;
    const Shot *shot = &decoder->shot;
    FrontEndWork *work = &decoder->workers[worker].front_end;
    if (decoder->front_end == FRONT_VGA)
        return vga_line(&decoder->vga, kernels, shot, y + vga_line_shift(&decoder->vga), to, work);
    if (decoder->front_end == FRONT_ANALOG)
        return analog_line(&decoder->analog, kernels, shot, y, to, work);
    return digital_line(&decoder->digital, kernels, shot, y, to, work);
}

/* The registers have padding, but the firmware clears it, and a difference there would only cost
 * time. */
static bool is_tuned_to(const Decoder *decoder, const Source *source,
                        const InputRegisters *registers) {
    return source == decoder->source && memcmp((const char *)&decoder->registers,
                                               (const char *)registers, sizeof *registers) == 0;
}

static void tune(Decoder *decoder, Source *source, const InputRegisters *registers) {
    const Signal *signal = source_signal(source);
    source_retain(source);
    source_release(decoder->source);
    decoder->source = source;
    memcpy(&decoder->registers, registers, sizeof *registers);
    decoder->width = signal->timing.width;
    decoder->height = signal->timing.height;
    if (signal->kind == PORT_VGA) {
        decoder->front_end = FRONT_VGA;
        decoder->width = registers->adc.width;
        decoder->height = registers->adc.height;
        vga_tune(&decoder->vga, decoder->crew->cpu, signal, registers);
    } else if (port_kind_is_analog(signal->kind)) {
        decoder->front_end = FRONT_ANALOG;
        analog_tune(&decoder->analog, signal, registers);
    } else {
        decoder->front_end = FRONT_DIGITAL;
        decoder->digital = digital_receiver(signal, registers->expand_range);
    }
    decoder->deinterlaces = needs_deinterlacing(source, registers);
    empty_store(decoder);
}

int decoder_line_width(const Decoder *decoder) {
    return max_int(decoder->width, source_signal(decoder->source)->timing.width);
}

/* Turns the front end to one of the source's pictures. */
static bool begin_shot(Decoder *decoder, int64_t picture, Error *error) {
    int width = decoder_line_width(decoder);
    for (int i = 0; i < workers_count(decoder->crew->workers); i++) {
        Worker *worker = &decoder->workers[i];
        if (!front_end_work_begin(&worker->front_end, width, error) ||
            !frame_resize(&worker->lines, width, DEINTERLACER_WORK_LINES, DECODED_BITS, error))
            return false;
    }
    source_drop(decoder->source, &decoder->shot);
    stage_enter(decoder->crew->probe, 0, STAGE_DECODE);
    return source_hold(decoder->source, picture, decoder->crew, &decoder->shot, error);
}

typedef struct {
    Decoder *decoder;
    const Frame *lines;
    int parity;
} Filling;

static void store_line(void *context, int worker, int row) {
    const Filling *filling = context;
    int width = filling->decoder->width;
    Line stored = frame_line(filling->lines, row);
    line_prefetch(stored, width);
    Line line = front_end_line(filling->decoder, worker, 2 * row + filling->parity, stored);
    if (line.plane[0] != stored.plane[0])
        line_copy(stored, line, width);
    for (int plane = 0; plane < 3; plane++)
        samples_extend(stored.plane[plane], width);
}

static bool store_field(Decoder *decoder, StoredField *field, int64_t picture, Error *error) {
    Filling filling = {decoder, &field->lines, source_parity(decoder->source, picture)};
    field->picture = NO_PICTURE;
    if (!frame_resize(&field->lines, decoder_line_width(decoder), (decoder->height + 1) / 2,
                      DECODED_BITS, error) ||
        !begin_shot(decoder, picture, error))
        return false;
    crew_run_lines(decoder->crew, STAGE_DECODE, (decoder->height + 1 - filling.parity) / 2,
                   store_line, &filling);
    field->picture = picture;
    return true;
}

/* Oldest first, as a video reads best forwards. */
static bool begin_fields(Decoder *decoder, int64_t newest, bool fresh, Error *error) {
    Fields *fields = &decoder->fields;
    *fields = (Fields){.width = decoder->width,
                       .height = decoder->height,
                       .parity = source_parity(decoder->source, newest)};
    int history = deinterlacer_history(&decoder->registers);
    for (int age = history - 1; age >= 0; age--) {
        int64_t picture = newest - age;
        StoredField *field = &decoder->store[(picture % history + history) % history];
        bool there = field->picture == picture && !(fresh && age == 0);
        if (!there && !store_field(decoder, field, picture, error))
            return false;
        fields->of_age[age] = &field->lines;
    }
    stage_enter(decoder->crew->probe, 0, STAGE_DECODE);
    decoder->film =
        decoder->registers.film_mode ? deinterlacer_find_film(fields, &decoder->kernels) : NONE;
    return true;
}

bool decoder_begin(Decoder *decoder, Source *source, const InputRegisters *registers, Time at,
                   bool fresh, Error *error) {
    source_drop(decoder->source, &decoder->shot);
    if (!is_tuned_to(decoder, source, registers))
        tune(decoder, source, registers);
    Time shown = registers->frozen ? registers->frozen_at : at;
    int64_t picture = timing_picture_at(&source_signal(source)->timing, shown);
    return decoder->deinterlaces ? begin_fields(decoder, picture, fresh, error)
                                 : begin_shot(decoder, picture, error);
}

Line decoder_line(Decoder *decoder, int worker, int y, Line spare) {
    if (!decoder->deinterlaces)
        return front_end_line(decoder, worker, y, spare);
    return deinterlacer_line(&decoder->fields, &decoder->registers, decoder->film,
                             &decoder->kernels, y, spare, &decoder->workers[worker].lines);
}
