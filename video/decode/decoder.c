#include "video/decode/decoder.h"

#include <string.h>

#include "video/decode/deinterlacer.h"
#include "video/decode/front_end.h"

typedef enum { FRONT_DIGITAL, FRONT_VGA, FRONT_ANALOG } FrontEnd;

/* Two lines of each field are kept, so that going down the frame decodes each line once. */
enum { KEPT_LINES = 2 * FIELD_HISTORY };

typedef struct {
    Decoder *decoder;
    Frame front_work, field_work, kept;
    int kept_y[KEPT_LINES]; /* Or NONE. */
} Worker;

struct Decoder {
    CpuLevel cpu;
    DecodeKernels kernels;
    Source *source;
    InputRegisters registers;
    int width, height;

    FrontEnd front_end;
    Digital digital;
    Vga vga;
    Analog analog;

    Shot shots[FIELD_HISTORY]; /* By age. */
    bool deinterlaces;
    int film;
    Worker workers[MAX_WORKERS];
};

Decoder *decoder_new(CpuLevel cpu) {
    Decoder *decoder = NEW(Decoder);
    decoder->cpu = cpu;
    decoder->kernels = decode_kernels(cpu);
    for (int i = 0; i < MAX_WORKERS; i++)
        decoder->workers[i].decoder = decoder;
    return decoder;
}

static void drop_shots(Source *source, Shot shots[FIELD_HISTORY]) {
    for (int age = 0; age < FIELD_HISTORY; age++)
        source_drop(source, &shots[age]);
}

void decoder_free(Decoder *decoder) {
    if (!decoder)
        return;
    drop_shots(decoder->source, decoder->shots);
    source_release(decoder->source);
    vga_free(&decoder->vga);
    for (int i = 0; i < MAX_WORKERS; i++) {
        frame_free(&decoder->workers[i].front_work);
        frame_free(&decoder->workers[i].field_work);
        frame_free(&decoder->workers[i].kept);
    }
    memory_free(decoder);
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

static Line front_end_line(const Worker *worker, int age, int y, Line to) {
    const Decoder *decoder = worker->decoder;
    const DecodeKernels *kernels = &decoder->kernels;
    const Shot *shot = &decoder->shots[age];
    if (decoder->front_end == FRONT_VGA)
        return vga_line(&decoder->vga, kernels, shot, y + vga_line_shift(&decoder->vga), to,
                        &worker->front_work);
    if (decoder->front_end == FRONT_ANALOG)
        return analog_line(&decoder->analog, kernels, shot, y, to, &worker->front_work);
    return digital_line(&decoder->digital, kernels, shot, y, to, &worker->front_work);
}

static Line field_line(void *context, int age, int y) {
    Worker *worker = context;
    int slot = 2 * age + y / 2 % 2, width = worker->decoder->width;
    Line kept = frame_line(&worker->kept, slot);
    if (worker->kept_y[slot] == y)
        return kept;
    Line line = front_end_line(worker, age, y, kept);
    if (line.plane[0] != kept.plane[0])
        line_copy(kept, line, width);
    for (int plane = 0; plane < 3; plane++)
        samples_extend(kept.plane[plane], width);
    worker->kept_y[slot] = y;
    return kept;
}

static Fields fields_of(Worker *worker) {
    const Decoder *decoder = worker->decoder;
    return (Fields){field_line, worker, decoder->width, decoder->height, decoder->shots[0].parity};
}

static void tune(Decoder *decoder, const Signal *signal, const InputRegisters *registers) {
    decoder->registers = *registers;
    decoder->width = signal->timing.width;
    decoder->height = signal->timing.height;
    if (signal->kind == PORT_VGA) {
        decoder->front_end = FRONT_VGA;
        decoder->width = registers->adc.width;
        decoder->height = registers->adc.height;
        vga_tune(&decoder->vga, signal, registers);
    } else if (port_kind_is_analog(signal->kind)) {
        decoder->front_end = FRONT_ANALOG;
        analog_tune(&decoder->analog, signal, registers);
    } else {
        decoder->front_end = FRONT_DIGITAL;
        decoder->digital = digital_receiver(signal, registers->expand_range);
    }
}

static bool prepare(Worker *worker, int width, bool deinterlaces, Error *error) {
    for (int slot = 0; slot < KEPT_LINES; slot++)
        worker->kept_y[slot] = NONE;
    return frame_resize(&worker->front_work, width, FRONT_END_WORK_LINES, DECODED_BITS, error) &&
           frame_resize(&worker->kept, width, deinterlaces ? KEPT_LINES : 1, DECODED_BITS, error) &&
           (!deinterlaces ||
            frame_resize(&worker->field_work, width, DEINTERLACER_WORK_LINES, DECODED_BITS, error));
}

/* A shot that is let go keeps its picture until the room is needed, so those that stay are not read
 * again. Oldest first, as a video reads best forwards. */
static bool hold_shots(Decoder *decoder, Source *source, int64_t picture, Error *error) {
    source_retain(source);
    drop_shots(decoder->source, decoder->shots);
    source_release(decoder->source);
    decoder->source = source;
    int count = decoder->deinterlaces ? deinterlacer_history(&decoder->registers) : 1;
    for (int age = count - 1; age >= 0; age--)
        if (!source_hold(source, picture - age, decoder->cpu, &decoder->shots[age], error))
            return false;
    return true;
}

bool decoder_begin(Decoder *decoder, Source *source, const InputRegisters *registers, Time at,
                   bool fresh, Error *error) {
    (void)fresh; /* No decoded line outlives its frame anyway. */
    const Signal *signal = source_signal(source);
    tune(decoder, signal, registers);
    decoder->deinterlaces = needs_deinterlacing(source, registers);
    for (int i = 0; i < MAX_WORKERS; i++) {
        if (!prepare(&decoder->workers[i], max_int(decoder->width, signal->timing.width),
                     decoder->deinterlaces, error))
            return false;
    }
    Time shown = registers->frozen ? registers->frozen_at : at;
    if (!hold_shots(decoder, source, timing_picture_at(&signal->timing, shown), error))
        return false;
    Fields fields = fields_of(&decoder->workers[0]);
    decoder->film =
        decoder->deinterlaces && registers->film_mode ? deinterlacer_find_film(&fields) : NONE;
    return true;
}

Line decoder_line(Decoder *decoder, int worker, int y) {
    Worker *own = &decoder->workers[worker];
    if (!decoder->deinterlaces)
        return front_end_line(own, 0, y, frame_line(&own->kept, 0));
    Fields fields = fields_of(own);
    return deinterlacer_line(&fields, &decoder->registers, decoder->film, &decoder->kernels, y,
                             &own->field_work);
}
