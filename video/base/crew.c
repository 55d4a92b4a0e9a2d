#include "video/base/crew.h"

/* Several bands for each worker even out their loads. Each costs a filter's worth of lines. */
enum { BANDS_PER_WORKER = 6 };

typedef struct {
    const StageProbe *probe;
    Stage stage;
    int lines, bands;
    LineTask *task;
    void *context;
} Job;

/* Bands get thinner down the picture, so that the workers finish close together. */
static int band_top(const Job *job, int band) {
    int left = job->bands - band;
    return job->lines - job->lines * left * left / (job->bands * job->bands);
}

static void run_band(void *context, int worker, int band) {
    const Job *job = context;
    stage_enter(job->probe, worker, job->stage);
    for (int y = band_top(job, band), end = band_top(job, band + 1); y < end; y++)
        job->task(job->context, worker, y);
    stage_enter(job->probe, worker, STAGE_IDLE);
}

void crew_run_lines(const Crew *crew, Stage stage, int lines, LineTask *task, void *context) {
    int workers = workers_count(crew->workers);
    Job job = {crew->probe, stage,  lines, workers == 1 ? 1 : workers * BANDS_PER_WORKER,
               task,        context};
    workers_run(crew->workers, job.bands, run_band, &job);
}
