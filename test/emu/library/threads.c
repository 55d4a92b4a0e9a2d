/* Two rigs on two threads, one with more threads lent to it, give what each gives alone.
 * .ci/check-threads runs this under ThreadSanitizer. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "emu/dvemu.h"

enum { WORKERS = 3, ROUNDS = 3 };

/* As docs/library.md has it. A sanitizer needs more. */
#ifndef PROMISED_STACK
#define PROMISED_STACK (512 << 10)
#endif

typedef struct {
    DvemuTask *task;
    void *work;
    int count;
    atomic_int next_task, next_worker;
} Batch;

static void *take_tasks(void *context) {
    Batch *batch = context;
    int worker = batch->next_worker++;
    for (int i; (i = batch->next_task++) < batch->count;)
        batch->task(batch->work, worker, i);
    return NULL;
}

static void run_tasks(void *batches, DvemuTask *task, void *work, int count) {
    Batch batch = {task, work, count};
    pthread_t threads[WORKERS];
    for (int i = 0; i < WORKERS; i++)
        pthread_create(&threads[i], NULL, take_tasks, &batch);
    for (int i = 0; i < WORKERS; i++)
        pthread_join(threads[i], NULL);
    ++*(int *)batches;
}

typedef struct {
    const char *rig;
    int workers, batches;
    uint64_t digest;
} Job;

static void mix(Job *job, const void *bytes, size_t length) {
    for (size_t i = 0; i < length; i++)
        job->digest = (job->digest ^ ((const uint8_t *)bytes)[i]) * 0x100000001B3;
}

static void *run(void *context) {
    Job *job = context;
    DvemuRig *rig = dvemu_new();
    DvemuPicture picture = {0};
    int status =
        dvemu_lend_threads(rig, job->workers ? run_tasks : NULL, &job->batches, job->workers);
    status = status ? status : dvemu_open(rig, job->rig);
    status = status ? status
                    : dvemu_tap_size(rig, DVEMU_TAP_GLASS, &picture.width, &picture.height, NULL);
    size_t size = (size_t)picture.width * picture.height * 3;
    picture.pixels = malloc(size + 1);
    for (int round = 0; !status && round < ROUNDS; round++) {
        const char *state;
        status = dvemu_write(rig, NULL, "\x81+", 2) ||
                 dvemu_step(rig, "{\"press\": \"menu\"}", NULL) ||
                 dvemu_render(rig, DVEMU_TAP_GLASS, &picture) || dvemu_advise(rig, NULL, &state) ||
                 dvemu_get(rig, "", &state);
        if (!status) {
            mix(job, picture.pixels, size);
            mix(job, state, strlen(state));
        }
    }
    if (status) {
        fprintf(stderr, "library-threads: %s\n", dvemu_error(rig));
        exit(1);
    }
    free(picture.pixels);
    dvemu_free(rig);
    return NULL;
}

int main(void) {
    Job alone[2] = {
        {"{\"panel\": \"generic-1024x768\", \"inputs\": {\"hdmi\": \"pattern:moving@720p60\"}}"},
        {"{\"board\": \"svh-1920\", \"panel\": \"generic-800x600\"}"},
    };
    Job together[2] = {{alone[0].rig, WORKERS}, {alone[1].rig}};
    pthread_t threads[2];
    pthread_attr_t small_stack;
    pthread_attr_init(&small_stack);
    pthread_attr_setstacksize(&small_stack, PROMISED_STACK);
    for (int i = 0; i < 2; i++)
        pthread_create(&threads[i], &small_stack, run, &together[i]);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    int alike = 0;
    for (int i = 0; i < 2; i++) {
        run(&alone[i]);
        alike += alone[i].digest == together[i].digest;
    }
    printf("library-threads: %d of 2 rigs are as they are alone; the lent threads drew %d times\n",
           alike, together[0].batches);
    return alike != 2 || together[0].batches < ROUNDS || alone[0].digest == alone[1].digest;
}
