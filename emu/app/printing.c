/* The bench sheet: made on a thread of its own, saved, and handed to the user's browser to print.
 *
 * The thread builds its own rig from a description, so the live one runs on, and may be changed.
 */
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "emu/app/workbench.h"
#include "emu/rig_file/open.h"
#include "emu/rig_file/write.h"
#include "emu/sheet/bench_sheet.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"
#include "io/media/disk.h"

#define DOCUMENT "the sheet's rig"
#define OPENER "xdg-open"

typedef struct {
    pid_t pid;
    Path path;
} Opener;

struct PrintJob {
    Session *session;
    Json rig;
    Path path;
    pthread_t thread;
    atomic_bool done; /* The members below are then the window's to read. */
    bool saved;
    Verdict verdict;
    Error error;
};

static bool write_sheet(PrintJob *job, Rig *rig) {
    rig_settle(rig);
    Display *display = display_new(processors_best_level(), thread_pool_new(processors_usable()));
    Bytes html = {0};
    bool ok = bench_sheet_write(&html, rig, display, &job->verdict, &job->error) &&
              file_replace(job->path.text, html.data, html.length, &job->error);
    bytes_free(&html);
    display_free(display);
    return ok;
}

static void *work(void *context) {
    PrintJob *job = context;
    Rig *rig = rig_open(&job->rig, &job->error);
    job->saved = rig && write_sheet(job, rig);
    rig_free(rig);
    job->done = true;
    session_tick(job->session);
    return NULL;
}

static void job_free(PrintJob *job) {
    json_free(&job->rig);
    memory_free(job);
}

bool app_start_printing(App *app, const char *path, Error *error) {
    if (app->print_job)
        return error_set(error, "the last sheet is still being made");
    if (!folder_exists(path_folder(path_absolute(path).text).text))
        return error_set(error, "%s: there is no such folder", path);
    PrintJob *job = NEW(PrintJob);
    job->session = app->session;
    job->path = path_absolute(path);
    job->rig.loader = &disk_loader;
    const Rig *rig = session_hold(app->session)->rig;
    cJSON *description = rig_config_to_json(&rig->config);
    write_out_settings(description, rig);
    session_release(app->session);
    json_adopt(&job->rig, DOCUMENT, description);
    int failure = pthread_create(&job->thread, NULL, work, job);
    if (failure) {
        job_free(job);
        return error_set(error, "cannot start a thread: %s", strerror(failure));
    }
    app->print_job = job;
    return true;
}

/* The browser outlives the app, so it gets none of its files, its terminal or its blocked signals.
 * Gives an errno, or 0. */
static int spawn_opener(char *path, pid_t *pid) {
    sigset_t none, all;
    sigemptyset(&none);
    sigfillset(&all);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setflags(&attributes,
                             POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSID);
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        posix_spawn_file_actions_addopen(&files, fd, "/dev/null", O_RDWR, 0);
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    char name[] = OPENER;
    int failure =
        posix_spawnp(pid, name, &files, &attributes, (char *[]){name, path, NULL}, environ);
    posix_spawn_file_actions_destroy(&files);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

static void tell_of_no_browser(App *app, const char *path, const char *why) {
    app_say(app, "Saved %s, but no browser opened (" OPENER ": %s). Open it in one to print it.",
            path, why);
    app->message.bad = true;
}

static void hand_over(App *app, PrintJob *job) {
    Opener opener = {.path = job->path};
    int failure = spawn_opener(opener.path.text, &opener.pid);
    if (failure) {
        tell_of_no_browser(app, job->path.text, strerror(failure));
        return;
    }
    bytes_add(&app->openers, &opener, sizeof opener);
    app_say(app, "Saved %s. Print it from the browser that opens.%s", job->path.text,
            job->verdict == VERDICT_OK ? "" : " The rig is not OK: the top of the sheet says why.");
}

/* An opener may fail at once, or last as long as its browser does. */
static void collect_openers(App *app) {
    Opener *openers = (Opener *)app->openers.data;
    for (size_t i = app->openers.length / sizeof *openers; i--;) {
        int how = 0;
        if (waitpid(openers[i].pid, &how, WNOHANG) == 0)
            continue;
        if (WIFEXITED(how) && WEXITSTATUS(how))
            tell_of_no_browser(app, openers[i].path.text,
                               name_of("status %d", WEXITSTATUS(how)).text);
        app->openers.length -= sizeof *openers;
        openers[i] = openers[app->openers.length / sizeof *openers];
    }
}

static void finish_job(App *app) {
    PrintJob *job = app->print_job;
    pthread_join(job->thread, NULL);
    if (job->saved) {
        hand_over(app, job);
    } else {
        drop_place(&job->error, DOCUMENT);
        error_prefix(&job->error, "The bench sheet is not saved");
        app_complain(app, job->error.message);
    }
    job_free(job);
    app->print_job = NULL;
}

void app_follow_printing(App *app) {
    if (app->print_job && app->print_job->done)
        finish_job(app);
    collect_openers(app);
}

void app_end_printing(App *app) {
    if (app->print_job)
        finish_job(app);
    bytes_free(&app->openers);
}

void show_print_button(App *app, Box *row, const char *name) {
    if (button_right(&app->ui, row,
                     (Button){name, app->print_job ? "Making the sheet…" : "Print sheet…",
                              "The bench sheet: parts, jumpers, cable, meter readings and settings "
                              "(Ctrl+Shift+P)",
                              app->print_job ? LOOK_DISABLED : LOOK_PLAIN}))
        ask_to_save(app, SAVE_SHEET);
}
