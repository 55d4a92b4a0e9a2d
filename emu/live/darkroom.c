#include "emu/live/darkroom.h"

#include <string.h>
#include <unistd.h>

#include "io/host/processors.h"

typedef struct Film {
    Step *step;
    Exposure *exposure;
    bool passed;
    Error error;
    struct Film *next;
} Film;

/* Named after the golden image. The message gets a line for each. */
static void write_evidence(Darkroom *darkroom, Film *film) {
    const char *path = exposure_path(film->exposure), *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    Text message = {film->error.message, sizeof film->error.message, strlen(film->error.message)};
    for (int i = 0; i < EVIDENCE_PICTURES; i++) {
        const Bytes *png = &darkroom->goldens.evidence[i];
        Path file;
        Error failure;
        TEXT_FORMAT(file.text, "%s/%.*s-%s.png", darkroom->out.text,
                    (int)(strlen(name) - strlen(".png")), name, evidence_names[i]);
        if (png->length == 0)
            unlink(file.text);
        else if (file_replace(file.text, png->data, png->length, &failure))
            text_add(&message, "\n  %s: %s", evidence_names[i], file.text);
        else
            text_add(&message, "\n  %s: %s", evidence_names[i], failure.message);
    }
}

static void *develop(void *context) {
    Darkroom *darkroom = context;
    Film *film = darkroom->films;
    film->passed = exposure_develop(film->exposure, &darkroom->camera, &film->error);
    if (darkroom->goldens.evidence[PICTURE_ACTUAL].length > 0)
        write_evidence(darkroom, film);
    darkroom->developed = true;
    poller_wake(darkroom->poller);
    return NULL;
}

static void start(Darkroom *darkroom) {
    darkroom->goldens.wants_evidence = *darkroom->out.text;
    darkroom->has_thread = pthread_create(&darkroom->thread, NULL, develop, darkroom) == 0;
    if (!darkroom->has_thread)
        develop(darkroom);
}

static void take(Step *step) {
    Darkroom *darkroom = (Darkroom *)step->stepper->pictures;
    Exposure *exposure = exposure_take(step);
    if (!exposure)
        return;
    Film **place = &darkroom->films;
    while (*place)
        place = &(*place)->next;
    *place = NEW(Film);
    (*place)->step = step;
    (*place)->exposure = exposure;
    step->await = AWAIT_PICTURE;
    /* The clock may be turned back meanwhile. */
    step->until = 0;
    if (*place == darkroom->films)
        start(darkroom);
}

void darkroom_collect(Darkroom *darkroom, bool wait) {
    while (darkroom->films && (wait || darkroom->developed)) {
        if (darkroom->has_thread)
            pthread_join(darkroom->thread, NULL);
        darkroom->developed = false;
        Film *film = darkroom->films;
        Step *step = film->step;
        darkroom->films = film->next;
        step->await = AWAIT_NOTHING;
        if (!film->passed)
            json_fail(step->json, step->node, "%s", film->error.message);
        if (darkroom->goldens.written.count > 0)
            TEXT_FORMAT(step->hint, "updated %s", exposure_path(film->exposure));
        goldens_free(&darkroom->goldens);
        exposure_free(film->exposure);
        memory_free(film);
        if (darkroom->films)
            start(darkroom);
    }
}

void darkroom_init(Darkroom *darkroom, Poller *poller) {
    *darkroom = (Darkroom){{take, take}, camera_on(processors_usable()), .poller = poller};
    darkroom->camera.goldens = &darkroom->goldens;
}

void darkroom_free(Darkroom *darkroom) {
    camera_free(&darkroom->camera);
}
