/* dvemu bench: the time that each stage takes, with every frame made anew from source to panel. */
#include <sys/resource.h>
#include <time.h>

#include "emu/cli/console.h"
#include "emu/cli/rig_options.h"
#include "emu/rig/display.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"

enum { DEFAULT_FRAMES = 120, MAX_FRAMES = 1000000, WARM_UP_FRAMES = 2 };

/* Each worker writes only its own, which has cache lines to itself. */
typedef struct {
    _Alignas(CACHE_LINE) Duration spent[STAGES + 1];
    Stage stage;
    Time since;
} Stopwatch;

typedef struct {
    Rig *rig;
    Display *display;
    Frame picture;
    int frames, threads;
} Bench;

/* Times are for one frame. */
typedef struct {
    Duration elapsed, processor;
    Duration stages[STAGES];
    TapShape shape;
    Duration period;
} Figures;

static Time host_time(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * SECOND + now.tv_nsec;
}

static void enter_stage(void *context, int worker, Stage stage) {
    Stopwatch *watch = (Stopwatch *)context + worker;
    if (stage == watch->stage)
        return;
    Time now = host_time(CLOCK_MONOTONIC);
    watch->spent[watch->stage] += now - watch->since;
    watch->stage = stage;
    watch->since = now;
}

static bool render_frames(Bench *bench, int frames, const StageProbe *probe, Figures *figures,
                          Error *error) {
    bool rendered = true;
    for (int frame = 0; rendered && frame < frames; frame++) {
        Scene scene;
        rig_scene(bench->rig, &scene);
        if (!scene.job.registers.running || !scene.panel.powered || !scene.panel.locked) {
            scene_release(&scene);
            return error_set(error, "the panel shows no picture, so there is nothing to time; "
                                    "'dvemu check' says why");
        }
        scene.job.dither_phase = frame % DITHER_CYCLE;
        scene.job.fresh = true;
        scene.job.probe = probe;
        rendered = display_render(bench->display, &scene, TAP_PANEL, &bench->picture, error);

        FrameRate rate = scaler_frame_rate(&scene.job, 0);
        int64_t next = frame_rate_frame_at(&rate, scene.job.now) + 1;
        figures->shape = scene_tap_shape(&scene, TAP_PANEL);
        figures->period = picture_period(&rate.pace);
        scene_release(&scene);
        rig_run_until(bench->rig, rate.started + timing_picture_start(&rate.pace, next));
    }
    return rendered;
}

/* Reading the clock between stages takes time itself. So the totals come from a run without that,
 * and a second, shorter run says only how to share the processor's time out. */
static bool measure(Bench *bench, Figures *figures, Error *error) {
    if (!render_frames(bench, WARM_UP_FRAMES, NULL, figures, error))
        return false;
    Time began = host_time(CLOCK_MONOTONIC), used = host_time(CLOCK_PROCESS_CPUTIME_ID);
    if (!render_frames(bench, bench->frames, NULL, figures, error))
        return false;
    figures->elapsed = (host_time(CLOCK_MONOTONIC) - began) / bench->frames;
    figures->processor = (host_time(CLOCK_PROCESS_CPUTIME_ID) - used) / bench->frames;

    Stopwatch watches[MAX_WORKERS];
    for (int i = 0; i < MAX_WORKERS; i++)
        watches[i] = (Stopwatch){.stage = STAGE_IDLE};
    StageProbe probe = {enter_stage, watches};
    if (!render_frames(bench, (bench->frames + 1) / 2, &probe, figures, error))
        return false;
    Duration total = 1;
    for (int stage = 0; stage < STAGES; stage++) {
        for (int i = 0; i < MAX_WORKERS; i++)
            figures->stages[stage] += watches[i].spent[stage];
        total += figures->stages[stage];
    }
    for (int stage = 0; stage < STAGES; stage++)
        figures->stages[stage] = muldiv_ceil(figures->stages[stage], figures->processor, total);
    return true;
}

/* To three decimals. */
static double ratio(int64_t value, int64_t unit) {
    return (double)divide_rounded(1000 * value, unit > 0 ? unit : 1) / 1000;
}

static double peak_megabytes(void) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return ratio(usage.ru_maxrss, 1000000);
#else
    return ratio(usage.ru_maxrss * 1024, 1000000);
#endif
}

static void print_as_json(const Bench *bench, const Figures *figures) {
    cJSON *result = json_new_object();
    json_add_number(result, "width", figures->shape.width);
    json_add_number(result, "height", figures->shape.height);
    json_add_number(result, "bits", figures->shape.bits);
    json_add_text(result, "kernels", cpu_level_names[processors_best_level()]);
    json_add_number(result, "threads", bench->threads);
    json_add_number(result, "frames", bench->frames);
    json_add_number(result, "frame_ms", ratio(figures->elapsed, MILLISECOND));
    json_add_number(result, "processor_ms", ratio(figures->processor, MILLISECOND));
    json_add_number(result, "fps", ratio(SECOND, figures->elapsed));
    json_add_number(result, "real_time", ratio(figures->period, figures->elapsed));
    json_add_number(result, "peak_memory_mb", peak_megabytes());
    cJSON *stages = json_add_object(result, "stages_ms");
    for (int stage = 0; stage < STAGES; stage++)
        if (figures->stages[stage] > 0)
            json_add_number(stages, stage_names[stage], ratio(figures->stages[stage], MILLISECOND));
    print_json(result);
}

static void print_as_table(const Bench *bench, const Figures *figures) {
    print_out("%dx%d at %d bits, %s kernels, %d thread%s, %d frame%s\n\n", figures->shape.width,
              figures->shape.height, figures->shape.bits, cpu_level_names[processors_best_level()],
              bench->threads, bench->threads == 1 ? "" : "s", bench->frames,
              bench->frames == 1 ? "" : "s");
    print_out("%-10s %12s %6s\n", "stage", "processor ms", "share");
    for (int stage = 0; stage < STAGES; stage++)
        if (figures->stages[stage] > 0)
            print_out("%-10s %12.2f %5.0f%%\n", stage_names[stage],
                      ratio(figures->stages[stage], MILLISECOND),
                      100 * ratio(figures->stages[stage], figures->processor));
    print_out("%-10s %12.2f\n\n", "all", ratio(figures->processor, MILLISECOND));
    print_out("%.2f ms a frame: %.1f frames a second, %.2f times real time\n",
              ratio(figures->elapsed, MILLISECOND), ratio(SECOND, figures->elapsed),
              ratio(figures->period, figures->elapsed));
    print_out("%.0f MB of memory at the peak\n", peak_megabytes());
}

static int run(const Arguments *arguments) {
    Error error;
    Bench bench = {.frames = DEFAULT_FRAMES, .threads = processors_usable()};
    if (!option_int(arguments, "frames", 1, MAX_FRAMES, &bench.frames, &error) ||
        !option_int(arguments, "threads", 1, MAX_WORKERS, &bench.threads, &error))
        return print_failure(&error);
    bench.rig = rig_settled_from_arguments(arguments, &error);
    if (!bench.rig)
        return print_failure(&error);

    bench.display = display_new(processors_best_level(), thread_pool_new(bench.threads));
    Figures figures = {0};
    bool measured = measure(&bench, &figures, &error);
    if (measured)
        (option_value(arguments, "json") ? print_as_json : print_as_table)(&bench, &figures);
    frame_free(&bench.picture);
    display_free(bench.display);
    rig_free(bench.rig);
    return measured ? EXIT_FINE : print_failure(&error);
}

static const Option options[] = {
    {"frames", "N", "how many frames to time (120)", 0},
    {"threads", "N", "how many threads render (one for each processor)", 0},
    {"json", NULL, "print the figures as JSON", 0},
    {0},
};

const Subcommand bench_command = {
    .name = "bench",
    .usage = "[RIG] [--frames N] [--threads N] [--json]",
    .summary = "Time each stage of the picture's path",
    .details = "Every frame is made anew, from the source to the panel's decoded pixels. A stage\n"
               "at its neutral setting does no work and is not listed.\n",
    .example = "dvemu bench --input hdmi1=pattern:moving@1280x720p60 --frames 200 --threads 1\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run,
};
