/* Fails each of the library's allocations in turn, cJSON's among them.
 *
 * At every allocation the process forks. The child is refused the memory, and must see the call
 * report that, free the rig, and hold nothing afterwards. The parent gets the memory and goes on.
 *
 * Usage: library-memory N     fails every Nth
 */
#include <cJSON.h>
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "emu/dvemu.h"

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
void __real_free(void *memory);

static long every = 1, asked, refusals, held;
static bool armed = true, refused, in_tasks;
static DvemuRig *rig;

static void fail(const char *what) {
    fprintf(stderr, "library-memory: at allocation %ld: %s (%s)\n", asked, what, dvemu_error(rig));
    _exit(1);
}

static bool refuses(void) {
    if (in_tasks)
        fail("a task allocates, from where a failure could not jump back");
    if (!armed || refused || ++asked % every)
        return false;
    int status = 0;
    pid_t child = fork();
    refused = child == 0;
    if (!refused && (waitpid(child, &status, 0) != child || status != 0))
        fail("the refused process failed");
    refusals++;
    errno = refused ? ENOMEM : 0;
    return refused;
}

static void *counted(void *memory) {
    held += memory != NULL;
    return memory;
}

void *__wrap_malloc(size_t size) {
    return refuses() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return refuses() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return refuses() ? NULL : counted(__real_aligned_alloc(alignment, size));
}

void *__wrap_realloc(void *memory, size_t size) {
    if (refuses())
        return NULL;
    held += memory == NULL;
    return __real_realloc(memory, size);
}

void __wrap_free(void *memory) {
    held -= memory != NULL;
    __real_free(memory);
}

static void finish(void) {
    dvemu_free(rig);
    rig = NULL;
    if (held)
        fail("memory is still held after dvemu_free()");
}

static void expect(DvemuStatus usual, DvemuStatus status) {
    if (!refused && status != usual)
        fail("a call went wrong with memory to spare");
    if (!refused)
        return;
    if (status != DVEMU_NO_MEMORY || !strstr(dvemu_error(rig), "no memory"))
        fail("the refusal was not reported");
    if (dvemu_settle(rig) != DVEMU_NO_MEMORY)
        fail("a lost rig was used again");
    finish();
    _exit(0);
}

static const void *load_file(void *context, const char *path, size_t *size) {
    static const char *const files[][2] = {
        {"base.json", "{\"board\": \"svh-1920\", \"nvram\": \"saved.json\"}"},
        {"saved.json", "{\"version\": 1, \"eeprom_writes\": 1, \"board\": \"svh-1920\", "
                       "\"settings\": {\"contrast\": {\"dvi\": 60}}}"},
        {"panel.txt", "Modeline \"VGA\" 25.175 640 656 752 800 480 490 492 525"},
    };
    (void)context;
    for (size_t i = 0; i < sizeof files / sizeof files[0]; i++) {
        *size = strlen(files[i][1]);
        if (strcmp(path, files[i][0]) == 0)
            return files[i][1];
    }
    return NULL;
}

static int load_picture(void *context, const char *path, DvemuPicture *picture) {
    static unsigned char pixels[16 * 16 * 3] = {255, 128};
    (void)context, (void)path;
    *picture = (DvemuPicture){pixels, 16, 16, 0, DVEMU_RGB8};
    return 1;
}

static void run_tasks(void *context, DvemuTask *task, void *work, int count) {
    (void)context;
    in_tasks = true;
    for (int i = 0; i < count; i++)
        task(work, i % 2, i);
    in_tasks = false;
}

static void render(DvemuTap tap) {
    static unsigned char pixels[1024 * 768 * 3];
    DvemuPicture picture = {.pixels = pixels};
    expect(DVEMU_OK, dvemu_tap_size(rig, tap, &picture.width, &picture.height, NULL));
    expect(DVEMU_OK, dvemu_render(rig, tap, &picture));
}

static void use_every_call(void) {
    const char *json;
    expect(DVEMU_OK,
           dvemu_open(rig,
                      "{\"extends\": \"base.json\", \"panel\": \"panel.txt\", \"inputs\": "
                      "{\"dvi\": \"photo@800x600p60\", \"vga\": \"pattern:grid@640x480p60\"}}"));
    expect(DVEMU_OK, dvemu_write(rig, NULL, "\x81?", 2));
    expect(DVEMU_OK, dvemu_advance(rig, DVEMU_SECOND));
    expect(DVEMU_OK, dvemu_read(rig, NULL, NULL, 100, NULL));
    expect(DVEMU_OK, dvemu_step(rig, "{\"press\": \"menu\"}", NULL));
    render(DVEMU_TAP_GLASS);
    render(DVEMU_TAP_INPUT);
    expect(DVEMU_OK, dvemu_step(rig, "{\"settings\": {\"input\": \"vga\"}}", NULL));
    expect(DVEMU_OK, dvemu_settle(rig));
    render(DVEMU_TAP_PANEL);
    expect(DVEMU_OK, dvemu_step(rig, "{\"get\": \"osd\"}", &json));
    expect(DVEMU_FAILED, dvemu_step(rig, "{\"expect\": {\"power\": \"off\"}}", NULL));
    expect(DVEMU_FAILED, dvemu_step(rig, "{\"press\": ", NULL));
    expect(DVEMU_OK, dvemu_get(rig, "", &json));
    expect(DVEMU_OK, dvemu_saved_settings(rig, &json));
    expect(DVEMU_OK, dvemu_check(rig, NULL, &json));
    expect(DVEMU_OK, dvemu_advise(rig, NULL, &json));
}

int main(int argc, char **argv) {
    every = argc > 1 ? strtol(argv[1], NULL, 10) : 1;
    cJSON_InitHooks(&(cJSON_Hooks){__wrap_malloc, __wrap_free});
    rig = dvemu_new();
    expect(DVEMU_OK, dvemu_lend_files(rig, load_file, NULL));
    expect(DVEMU_OK, dvemu_lend_pictures(rig, load_picture, NULL));
    expect(DVEMU_OK, dvemu_lend_threads(rig, run_tasks, NULL, 2));
    use_every_call();

    /* dvemu_free() would hide a leak, so look for one in a rig that lives on. */
    armed = false;
    long held_once = held;
    use_every_call();
    if (held != held_once)
        fail("the same calls again left more memory held");
    finish();
    printf("library-memory: %ld of %ld allocations failed in turn, and each was reported\n",
           refusals, asked);
    return refusals == 0;
}
