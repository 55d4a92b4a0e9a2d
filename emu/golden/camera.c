#include "emu/golden/camera.h"

#include <string.h>

#include "emu/rig_file/open.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"
#include "io/json/read.h"
#include "io/media/image.h"
#include "video/base/rect.h"

enum { MAX_FRAMES = 240, MAX_IGNORED = 64, WHOLE_MILLIPERCENT = 100000 };

struct Exposure {
    Path path;
    bool is_golden;
    bool may_write;
    Scene scene;
    Tap tap;
    Snapshot snapshot;
    Leeway leeway;
    Rect ignored[MAX_IGNORED];
    Error refusal; /* Why it may not be written. */
};

/* Pixels, as 12 or "12px", or a share of `whole`, as "25%". */
static int read_length(Json *json, const cJSON *node, int whole, int fallback) {
    if (cJSON_IsString(node) && strchr(node->valuestring, '%'))
        return scale_int(whole, (int)json_milli(json, node, "%", 0, WHOLE_MILLIPERCENT, 0),
                         WHOLE_MILLIPERCENT);
    int64_t milli = json_milli(json, node, "px", 0, MAX_FRAME_SIDE * 1000, fallback * 1000);
    if (milli % 1000)
        json_fail(json, node, "this must be a whole number of pixels");
    return (int)(milli / 1000);
}

/* {"x", "y", "width", "height"}, of which the last two reach the edge unless given; or a list of
 * all four. */
static Rect read_rect(Json *json, const cJSON *node, TapShape shape) {
    static const char *const keys[] = {"x", "y", "width", "height", NULL};
    bool listed = cJSON_IsArray(node) && cJSON_GetArraySize(node) == 4;
    if (!listed)
        json_object(json, node, keys);
    const cJSON *parts[4];
    for (int i = 0; i < 4; i++)
        parts[i] = listed ? cJSON_GetArrayItem(node, i) : json_get(node, keys[i]);
    Rect rect;
    rect.x = read_length(json, parts[0], shape.width, 0);
    rect.y = read_length(json, parts[1], shape.height, 0);
    rect.width = read_length(json, parts[2], shape.width, shape.width - rect.x);
    rect.height = read_length(json, parts[3], shape.height, shape.height - rect.y);
    if (rect_is_empty(rect) || rect.x + rect.width > shape.width ||
        rect.y + rect.height > shape.height)
        json_fail(json, node, "%dx%d at (%d, %d) is not a part of the %dx%d picture",
                  max_int(rect.width, 0), max_int(rect.height, 0), rect.x, rect.y, shape.width,
                  shape.height);
    return rect;
}

/* The frames after the first are the rig as it stands, with its sources and dither running on. */
static bool render_frames(Display *display, Scene *scene, Tap tap, Snapshot *snapshot,
                          Error *error) {
    Rect region = snapshot->region;
    if (snapshot->frames == 1 && region.width == snapshot->tap_width &&
        region.height == snapshot->tap_height)
        return display_render(display, scene, tap, &snapshot->picture, error);
    int height = region.height * snapshot->frames;
    if (height > MAX_FRAME_SIDE || (int64_t)height * region.width > IMAGE_MAX_PIXELS)
        return error_set(error,
                         "%d frames of %dx%d are past the limit for one picture; give a "
                         "smaller \"region\"",
                         snapshot->frames, region.width, region.height);
    const Source *input = tap == TAP_INPUT ? scene_input(scene) : NULL;
    const Timing *pace = input ? &source_signal(input)->timing : &scene->job.registers.timing;
    Time start = scene->job.now;
    Frame whole = {0};
    bool ok = frame_resize(&snapshot->picture, region.width, height,
                           scene_tap_shape(scene, tap).bits, error);
    for (int frame = 0; ok && frame < snapshot->frames; frame++) {
        if (input || scene->job.registers.running)
            scene->job.now = start + timing_picture_start(pace, frame);
        scene->job.dither_phase = frame % DITHER_CYCLE;
        ok = display_render(display, scene, tap, &whole, error);
        if (ok)
            copy_part(&snapshot->picture, frame * region.height, &whole, region);
    }
    frame_free(&whole);
    return ok;
}

Display *camera_display(Camera *camera) {
    if (!camera->display)
        camera->display = display_new(processors_best_level(), thread_pool_new(camera->threads));
    return camera->display;
}

static void read_tolerance(Json *json, const cJSON *node, TapShape picture, Leeway *leeway) {
    if (node && !cJSON_IsObject(node))
        json_fail(json, node,
                  "a tolerance names its unit: {\"codes\": 1} lets each colour be one "
                  "code off, and {\"pixels\": 10} or {\"percent\": 0.1} lets that many "
                  "pixels differ");
    json_object(json, node, JSON_KEYS("codes", "pixels", "percent"));
    const cJSON *pixels = json_get(node, "pixels"), *percent = json_get(node, "percent");
    if (pixels && percent)
        json_fail(json, node, "give \"pixels\" or \"percent\", not both");
    leeway->codes = json_int(json, json_get(node, "codes"), 0, (1 << picture.bits) - 2, 0);
    leeway->pixels = json_int(json, pixels, 0, IMAGE_MAX_PIXELS, 0) +
                     json_milli(json, percent, "%", 0, WHOLE_MILLIPERCENT, 0) * picture.width *
                         picture.height / WHOLE_MILLIPERCENT;
}

static void read_ignored(Json *json, const cJSON *node, TapShape shape, Rect region, Rect *ignored,
                         int *count) {
    /* A list of numbers is one part, not a list of them. */
    bool several =
        cJSON_IsArray(node) && !cJSON_IsNumber(node->child) && !cJSON_IsString(node->child);
    for (const cJSON *item = several ? node->child : node; item;
         item = several ? item->next : NULL) {
        if (*count == MAX_IGNORED) {
            json_fail(json, node, "this has more than the limit of %d parts", MAX_IGNORED);
            return;
        }
        Rect part = read_rect(json, item, shape);
        ignored[(*count)++] = (Rect){part.x - region.x, part.y - region.y, part.width, part.height};
    }
}

Exposure *exposure_take(Step *step) {
    Json *json = step->json;
    const cJSON *node = step->node;
    Exposure *exposure = NEW(Exposure);
    exposure->path = json_path(json, step->argument);
    exposure->is_golden = step->kind == &golden_step;
    /* This also keeps --update from writing over a file of another kind. */
    if (exposure->is_golden && !path_ends_in(exposure->path.text, ".png"))
        json_fail(json, step->argument, "a golden image's name ends in .png");
    exposure->may_write =
        rig_config_may_write(&step->rig->config, exposure->path.text, &exposure->refusal);
    exposure->tap = (Tap)json_enum(json, json_get(node, "tap"), tap_names, "tap", TAP_GLASS);
    rig_scene(step->rig, &exposure->scene);

    TapShape shape = scene_tap_shape(&exposure->scene, exposure->tap);
    Rect region = read_rect(json, json_get(node, "region"), shape);
    int frames = json_int(json, json_get(node, "frames"), 1, MAX_FRAMES, 1);
    exposure->snapshot = (Snapshot){
        .region = region, .frames = frames, .tap_width = shape.width, .tap_height = shape.height};
    Leeway *leeway = &exposure->leeway;
    *leeway = (Leeway){.ignored = exposure->ignored, .period = region.height};
    read_ignored(json, json_get(node, "ignore"), shape, region, exposure->ignored,
                 &leeway->ignored_count);
    read_tolerance(json, json_get(node, "tolerance"),
                   (TapShape){region.width, region.height * frames, shape.bits}, leeway);
    if (!json->failed)
        return exposure;
    exposure_free(exposure);
    return NULL;
}

const char *exposure_path(const Exposure *exposure) {
    return exposure->path.text;
}

bool exposure_develop(Exposure *exposure, Camera *camera, Error *error) {
    const char *path = exposure->path.text;
    Snapshot *snapshot = &exposure->snapshot;
    Goldens *goldens = camera->goldens;
    if (!render_frames(camera_display(camera), &exposure->scene, exposure->tap, snapshot, error))
        return false;
    if (exposure->is_golden && (exposure->may_write || !goldens || !goldens->update))
        return golden_check(goldens, path, snapshot, &exposure->leeway, error);
    if (exposure->may_write)
        return folder_make(path_folder(path).text, error) &&
               image_save_png(path, &snapshot->picture, error);
    /* A tap may be compared with its own source, but --update must leave that alone. */
    Error difference;
    *error = exposure->refusal;
    return exposure->is_golden &&
           golden_check(NULL, path, snapshot, &exposure->leeway, &difference);
}

void exposure_free(Exposure *exposure) {
    scene_release(&exposure->scene);
    frame_free(&exposure->snapshot.picture);
    memory_free(exposure);
}

static void take_and_develop(Step *step) {
    Exposure *exposure = exposure_take(step);
    if (!exposure)
        return;
    Error error;
    if (!exposure_develop(exposure, (Camera *)step->stepper->pictures, &error))
        json_fail(step->json, step->node, "%s", error.message);
    exposure_free(exposure);
}

Camera camera_on(int threads) {
    return (Camera){.steps = {take_and_develop, take_and_develop}, .threads = threads};
}

void camera_free(Camera *camera) {
    display_free(camera->display);
    camera->display = NULL;
}
