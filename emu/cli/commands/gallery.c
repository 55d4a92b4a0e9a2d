#include "emu/sheet/gallery.h"
#include "emu/cli/console.h"
#include "emu/cli/rig_options.h"
#include "emu/sheet/walk.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"
#include "io/json/read.h"
#include "io/media/image.h"

static void print_key(const cJSON *key) {
    JSON_EACH (line, key)
        print_out("%2d  %-26s %s\n", json_get(line, "tile")->valueint,
                  json_get(line, "change")->valuestring, json_get(line, "meaning")->valuestring);
}

static void print_answer(const cJSON *answer) {
    print_out("    %s:", json_get(answer, "answer")->valuestring);
    if (json_get(answer, "next"))
        print_out(" go to Q%d", json_get(answer, "next")->valueint);
    print_out("\n");
    JSON_EACH (cause, json_get(answer, "causes"))
        print_out("      - %s\n", cause->valuestring);
}

static void print_walk(const cJSON *steps) {
    if (steps->child)
        print_out("\nIf the panel stays dark, with a picture coming in:\n");
    JSON_EACH (step, steps) {
        print_out("\nQ%d. %s\n", json_get(step, "step")->valueint,
                  json_get(step, "question")->valuestring);
        JSON_EACH (answer, json_get(step, "answers"))
            print_answer(answer);
    }
}

static int run_gallery(const Arguments *arguments) {
    Error error;
    const char *path = option_needed(arguments, "output", &error);
    Rig *rig = path ? rig_settled_from_arguments(arguments, &error) : NULL;
    if (!rig)
        return print_failure(&error);
    cJSON *walk = walk_for(rig);
    Display *display = display_new(processors_best_level(), thread_pool_new(processors_usable()));
    Gallery gallery = gallery_begin(rig, display);
    Frame sheet = {0};
    bool ok = gallery_finish(&gallery, &error) && gallery_draw(&gallery, &sheet, &error) &&
              image_save_png(path, &sheet, &error);
    if (ok) {
        print_key(gallery.key);
        print_walk(walk);
    }
    frame_free(&sheet);
    gallery_free(&gallery);
    display_free(display);
    json_delete(walk);
    rig_free(rig);
    return ok ? EXIT_FINE : print_failure(&error);
}

static const Option options[] = {{"output", "FILE", "The PNG to write", 'o'}, {0}};

const Subcommand gallery_command = {
    .name = "gallery",
    .usage = "[RIG] -o OUT.png",
    .summary = "Draw a labelled sheet of the picture under each likely mistake",
    .details =
        "Feed it the picture that your real panel shows wrongly, and look for the tile that\n"
        "matches. The inset of each tile is the same detail, enlarged. For a dark panel it\n"
        "prints questions that lead to the cause.\n",
    .example = "dvemu gallery --panel generic-1024x768 -o mistakes.png\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run_gallery,
};
