#include "emu/cli/console.h"
#include "emu/cli/print_diagnosis.h"
#include "emu/cli/rig_options.h"
#include "emu/diagnosis/check.h"
#include "emu/rig/display.h"
#include "io/host/processors.h"
#include "io/host/thread_pool.h"
#include "io/media/image.h"

static Verdict warn_of_findings(const Rig *rig) {
    Findings findings = check_rig(rig);
    for (int i = 0; i < findings.count; i++) {
        if (findings.of[i].severity >= SEVERITY_WARNING)
            print_message("%s: %s", severity_names[findings.of[i].severity],
                          findings.of[i].message);
    }
    Verdict verdict = verdict_of(&findings);
    if (verdict != VERDICT_OK)
        print_message("%s: %s", verdict_names[verdict], verdict_sentence(&findings, true).text);
    findings_free(&findings);
    return verdict;
}

static bool save_picture(const Rig *rig, Tap tap, const char *path, Error *error) {
    Scene scene;
    rig_scene(rig, &scene);
    Display *display = display_new(processors_best_level(), thread_pool_new(processors_usable()));
    Frame picture = {0};
    bool saved = display_render(display, &scene, tap, &picture, error) &&
                 image_save_png(path, &picture, error);
    frame_free(&picture);
    display_free(display);
    scene_release(&scene);
    return saved;
}

static int run_render(const Arguments *arguments) {
    Error error;
    int tap = TAP_GLASS;
    const char *path = option_needed(arguments, "output", &error);
    if (!path || !option_enum(arguments, "tap", tap_names, &tap, &error))
        return print_failure(&error);
    Rig *rig = rig_settled_from_arguments(arguments, &error);
    bool saved = rig && save_picture(rig, (Tap)tap, path, &error);
    Verdict verdict = saved ? warn_of_findings(rig) : VERDICT_OK;
    rig_free(rig);
    if (!saved)
        return print_failure(&error);
    return option_value(arguments, "strict") ? exit_status_for(verdict, arguments) : EXIT_FINE;
}

static const Option options[] = {
    {"output", "OUT.png", "The file to write", 'o'},
    {"tap", "TAP", "Where to look: input, board, panel or glass (default)", 0},
    STRICT_OPTION,
    {0},
};

const Subcommand render_command = {
    .name = "render",
    .usage = "[RIG] -o OUT.png [--tap TAP]",
    .summary = "Write one picture, once the rig has settled",
    .details = "A miswired rig gives the picture that the panel would show, and on stderr the\n"
               "warnings and the verdict.\n",
    .example = "dvemu render --input hdmi1=pattern:smpte-bars --jumper SW4.4=off -o jeida.png\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run_render,
};
