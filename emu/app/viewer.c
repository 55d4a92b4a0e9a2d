#include "emu/app/viewer.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "emu/app/ui/theme.h"
#include "emu/rig/display.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"

enum { NICENESS = 4 };

typedef struct {
    Viewer *viewer;
    Tap tap;
} TapOutlet;

struct Viewer {
    pthread_t thread;
    void (*ready)(void *context);
    void *context;

    pthread_mutex_t lock; /* Guards this group. */
    pthread_cond_t ordered;
    Scene next_scene;
    ViewOrder next_order;
    bool waiting, working, stopping, uncollected;
    View finished;

    /* The thread's own. */
    Display *display;
    Scene scene;
    View view;
    Slide slides[TAPS];
    unsigned slides_valid, slides_filling; /* Masks of Tap. */
};

static void take_line(void *context, int worker, int y, Line line) {
    (void)worker;
    const TapOutlet *outlet = context;
    Viewer *viewer = outlet->viewer;
    if (viewer->slides_filling >> outlet->tap & 1)
        slide_put_line(&viewer->slides[outlet->tap], y, line);
    probe_take_line(&viewer->view.probe, outlet->tap, y, line);
}

static void take_words(void *context, int worker, int y, Line words) {
    (void)worker;
    probe_take_words(context, y, words);
}

/* Renders the slides that it lacks, and reads the probe on the way. */
static bool scan(Viewer *viewer, Error *error) {
    View *view = &viewer->view;
    const ViewOrder *order = &view->order;
    unsigned shown = 0;
    for (int side = 0; side < order->side_count; side++)
        shown |= 1U << order->sides[side].tap;
    viewer->slides_valid &= shown;
    viewer->slides_filling = shown & ~viewer->slides_valid;
    bool probing = order->probed_tap != NONE;
    view->probe =
        probing ? probe_at(&viewer->scene, (Tap)order->probed_tap, order->probed) : (Probe){0};

    TapOutlet outlets[TAPS];
    DisplaySinks sinks = {.latched = {probing ? take_words : NULL, &view->probe}};
    for (Tap tap = 0; tap <= TAP_GLASS; tap++) {
        outlets[tap] = (TapOutlet){viewer, tap};
        if (view->probe.taps[tap].found || viewer->slides_filling >> tap & 1)
            sinks.of_tap[tap] = (LineSink){take_line, &outlets[tap]};
        if (!(shown >> tap & 1))
            slide_free(&viewer->slides[tap]);
        else if (!slide_resize(&viewer->slides[tap], scene_tap_shape(&viewer->scene, tap), error))
            return false;
    }
    if (!display_scan(viewer->display, &viewer->scene, &sinks, error))
        return false;
    viewer->slides_valid = shown;
    Text lanes = TEXT_IN(view->lanes);
    probe_describe_lanes(&lanes, &view->probe, &viewer->scene);
    return true;
}

static void make_view(Viewer *viewer) {
    View *view = &viewer->view;
    const ViewOrder *order = &view->order;
    size_t count = (size_t)order->width * (size_t)order->height;
    view->print = (Print){order->width, order->height,
                          memory_resize(view->print.pixels, count, sizeof(uint32_t))};
    for (size_t i = 0; i < count; i++)
        view->print.pixels[i] = COLOUR_STAGE;
    view->error = (Error){""};
    if (scan(viewer, &view->error))
        for (int i = 0; i < order->side_count; i++)
            loupe_draw(&view->print, &viewer->slides[order->sides[i].tap], order->sides[i].place,
                       order->sides[i].window);
}

static void swap_views(View *a, View *b) {
    View held = *a;
    *a = *b;
    *b = held;
}

static void *work(void *context) {
    Viewer *viewer = context;
    /* On Linux this is the thread's own, and its workers inherit it: the pty and the controls come
     * before a frame. */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + NICENESS);
    viewer->display = display_new(processors_best_level(), thread_pool_new(processors_usable()));
    pthread_mutex_lock(&viewer->lock);
    while (!viewer->stopping) {
        if (!viewer->waiting) {
            pthread_cond_wait(&viewer->ordered, &viewer->lock);
            continue;
        }
        if (!scene_looks_alike(&viewer->scene, &viewer->next_scene))
            viewer->slides_valid = 0;
        scene_assign(&viewer->scene, &viewer->next_scene);
        viewer->view.order = viewer->next_order;
        viewer->waiting = false;
        viewer->working = true;
        pthread_mutex_unlock(&viewer->lock);
        make_view(viewer);
        pthread_mutex_lock(&viewer->lock);
        swap_views(&viewer->view, &viewer->finished);
        viewer->working = false;
        viewer->uncollected = true;
        viewer->ready(viewer->context);
    }
    pthread_mutex_unlock(&viewer->lock);
    display_free(viewer->display);
    return NULL;
}

Viewer *viewer_new(void (*ready)(void *context), void *context, Error *error) {
    Viewer *viewer = NEW(Viewer);
    viewer->ready = ready;
    viewer->context = context;

    pthread_mutex_init(&viewer->lock, NULL);
    pthread_cond_init(&viewer->ordered, NULL);
    int failure = pthread_create(&viewer->thread, NULL, work, viewer);
    if (!failure)
        return viewer;
    error_set(error, "cannot start a thread: %s", strerror(failure));

    free(viewer);
    return NULL;
}

void viewer_free(Viewer *viewer) {
    if (!viewer)
        return;
    pthread_mutex_lock(&viewer->lock);
    viewer->stopping = true;
    pthread_cond_signal(&viewer->ordered);
    pthread_mutex_unlock(&viewer->lock);
    pthread_join(viewer->thread, NULL);
    pthread_cond_destroy(&viewer->ordered);
    pthread_mutex_destroy(&viewer->lock);
    scene_release(&viewer->scene);
    scene_release(&viewer->next_scene);

    for (int tap = 0; tap < TAPS; tap++)
        slide_free(&viewer->slides[tap]);
    free(viewer->view.print.pixels);
    free(viewer->finished.print.pixels);
    free(viewer);
}

void viewer_order(Viewer *viewer, const Scene *scene, const ViewOrder *order) {
    pthread_mutex_lock(&viewer->lock);
    if (memcmp(order, &viewer->next_order, sizeof *order) != 0 ||
        !scene_looks_alike(scene, &viewer->next_scene)) {
        scene_assign(&viewer->next_scene, scene);
        viewer->next_order = *order;
        viewer->waiting = true;
        pthread_cond_signal(&viewer->ordered);
    }
    pthread_mutex_unlock(&viewer->lock);
}

bool viewer_busy(Viewer *viewer) {
    pthread_mutex_lock(&viewer->lock);
    bool busy = viewer->waiting || viewer->working || viewer->uncollected;
    pthread_mutex_unlock(&viewer->lock);
    return busy;
}

bool viewer_collect(Viewer *viewer, View *view) {
    pthread_mutex_lock(&viewer->lock);
    bool fresh = viewer->uncollected;
    if (fresh)
        swap_views(view, &viewer->finished);
    viewer->uncollected = false;
    pthread_mutex_unlock(&viewer->lock);
    return fresh;
}
