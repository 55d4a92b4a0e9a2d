/* The window itself, and the loop that sleeps until something is worth painting. */
#include "emu/app/app.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "emu/app/speaker.h"
#include "emu/app/workbench.h"

enum { LEAST_WIDTH = 1060, LEAST_HEIGHT = 600, USUAL_WIDTH = 1440, USUAL_HEIGHT = 900 };
enum { TITLE_BAR = 48 }; /* At most. */
enum { PAINT_INTERVAL_MS = 15, MOST_PASSES = 4 };

typedef struct {
    App app;
    SDL_Window *window;
    double screen_scale; /* Of the screen's own units, where the system does not scale them. */
    Viewer *viewer;
    Speaker *speaker;
    atomic_bool rig_stirred, view_ready;
    bool dirty;
    uint64_t painted_ms, ticked_ms;
    const char *map_path;
    char *map; /* As last written. */
} Shell;

static bool names_a_display(Error *why_not) {
    const char *const names[] = {"DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        const char *value = getenv(names[i]);
        if (value && *value)
            return true;
    }
    return error_set(why_not, "neither DISPLAY nor WAYLAND_DISPLAY is set");
}

static bool display_answers(Error *why_not) {
    sdl.SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    sdl.SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    sdl.SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    sdl.SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (sdl.Init(SDL_INIT_VIDEO) != 0)
        return error_set(why_not, "%s", sdl.GetError());
    /* SDL falls back to drivers that show nothing. */
    if (name_find((const char *const[]){"offscreen", "dummy", "evdev", NULL},
                  sdl.GetCurrentVideoDriver()) == NONE)
        return true;
    sdl.Quit();
    return error_set(why_not, "the display does not answer");
}

DisplaySearch app_find_display(Error *why_not) {
    if (!names_a_display(why_not))
        return DISPLAY_ABSENT;
    if (!sdl_load(why_not))
        return DISPLAY_NEEDS_SDL;
    return display_answers(why_not) ? DISPLAY_FOUND : DISPLAY_ABSENT;
}

/* Any thread may call this. One event stands for any number of calls. */
static void raise_flag(void *flag) {
    if (!atomic_exchange((atomic_bool *)flag, true))
        sdl.PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
}

static double find_screen_scale(void) {
    enum { USUAL_DPI = 96 };
    const char *given = getenv("DVEMU_SCALE");
    int64_t thousandths;
    if (given && text_read_milli(given, &thousandths) && thousandths >= 500 && thousandths <= 8000)
        return (double)thousandths / 1000;
    float dpi;
    if (strcmp(sdl.GetCurrentVideoDriver(), "x11") != 0 ||
        sdl.GetDisplayDPI(0, NULL, &dpi, NULL) != 0)
        return 1;
    return fmin(fmax(floor(4.0 * dpi / USUAL_DPI) / 4, 1), 4);
}

static bool open_window(Shell *shell, Error *error) {
    double scale = shell->screen_scale = find_screen_scale();
    SDL_Rect screen = {0, 0, USUAL_WIDTH, USUAL_HEIGHT};
    sdl.GetDisplayUsableBounds(0, &screen);
    int width = (int)(USUAL_WIDTH * scale), height = (int)(USUAL_HEIGHT * scale);
    /* The title bar comes on top of the size, and only the window manager knows what is left. */
    bool tight = width > screen.w || height + (int)(TITLE_BAR * scale) > screen.h;
    shell->window = sdl.CreateWindow("dvemu", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                     min_int(width, screen.w), min_int(height, screen.h),
                                     SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI |
                                         (tight ? SDL_WINDOW_MAXIMIZED : 0));
    Canvas *canvas = &shell->app.ui.canvas;
    canvas->renderer = shell->window ? sdl.CreateRenderer(shell->window, -1, 0) : NULL;
    if (!canvas->renderer)
        return error_set(error, "cannot open a window: %s", sdl.GetError());
    sdl.SetWindowMinimumSize(shell->window, LEAST_WIDTH * 3 / 4, LEAST_HEIGHT * 3 / 4);
    sdl.StartTextInput();
    return canvas_set_scale(canvas, scale, error);
}

/* The window in points. One that is too small for its controls shrinks them. */
static Box measure_window(Shell *shell, double *points_per_unit) {
    App *app = &shell->app;
    Canvas *canvas = &app->ui.canvas;
    int units, width, height;
    sdl.GetWindowSize(shell->window, &units, NULL);
    sdl.GetRendererOutputSize(canvas->renderer, &width, &height);
    double density = (double)width / max_int(units, 1);
    double wanted = density * shell->screen_scale * (1 + app->magnification / 4.0);
    double most = floor(16 * fmin((double)width / LEAST_WIDTH, (double)height / LEAST_HEIGHT)) / 16;
    Error error;
    if (!canvas_set_scale(canvas, fmax(fmin(wanted, most), 0.5), &error))
        app_complain(app, error.message);
    *points_per_unit = density / canvas->scale;
    return (Box){0, 0, (int)ceil(width / canvas->scale), (int)ceil(height / canvas->scale)};
}

static void pass(Shell *shell, Box window, bool paints) {
    App *app = &shell->app;
    ui_begin(&app->ui, window, paints);
    window_show(app, window);
    ui_end(&app->ui);
    if (app->next_rig)
        app_adopt_next_rig(app);
}

/* The board's own warnings, such as a video that has broken, must not wait in a closed tab. */
static void tell_warnings(App *app) {
    const Glance *glance = &app->glance;
    for (; app->traffic_checked < glance->traffic_count; app->traffic_checked++) {
        const TrafficLine *line = &glance->traffic[app->traffic_checked % TRAFFIC_LINES];
        if (line->kind == LOG_WARNING)
            app_complain(app, line->meaning);
    }
}

static void look_at_rig(Shell *shell) {
    App *app = &shell->app;
    session_glance(app->session, &app->glance);
    speaker_follow(shell->speaker, &app->glance);
    tell_warnings(app);
    app_follow_printing(app);
    char title[256];
    TEXT_FORMAT(title, "dvemu: %s", app->glance.spec->title);
    if (strcmp(title, sdl.GetWindowTitle(shell->window)) != 0)
        sdl.SetWindowTitle(shell->window, title);
}

static void take_event(Shell *shell, SDL_Event *event) {
    App *app = &shell->app;
    double points_per_unit;
    Box window = measure_window(shell, &points_per_unit);
    if (event->type == SDL_QUIT)
        ask_to_quit(app);
    shell->dirty |= event->type != SDL_USEREVENT;
    if (event->type == SDL_DROPFILE) {
        dialog_close(&app->dialog, &app->ui);
        app_open_file(app, event->drop.file);
        if (app->next_rig)
            app_adopt_next_rig(app);
    }
    if (event->type == SDL_DROPFILE || event->type == SDL_DROPTEXT)
        sdl.free(event->drop.file);
    if (!ui_take_event(&app->ui, event, points_per_unit))
        return;
    bool acts = app->ui.input.kind != INPUT_MOVE;
    pass(shell, window, false);
    /* The next event may come before the next paint, and must find what this one did. */
    if (acts) {
        look_at_rig(shell);
        pass(shell, window, false);
    }
}

static void collect_view(Shell *shell) {
    Picture *picture = &shell->app.picture;
    Print before = picture->view.print;
    if (!viewer_collect(shell->viewer, &picture->view))
        return;
    const Print *print = &picture->view.print;
    if (!picture->texture || print->width != before.width || print->height != before.height) {
        if (picture->texture)
            sdl.DestroyTexture(picture->texture);
        picture->texture =
            sdl.CreateTexture(shell->app.ui.canvas.renderer, SDL_PIXELFORMAT_RGB888,
                              SDL_TEXTUREACCESS_STREAMING, print->width, print->height);
    }
    sdl.UpdateTexture(picture->texture, NULL, print->pixels,
                      print->width * (int)sizeof *print->pixels);
}

/* For programs that work the window: each control's name, label and place, in the window's units.
 */
static void write_map(Shell *shell, double points_per_unit) {
    cJSON *map = object_of("rendering", json_new_bool(viewer_busy(shell->viewer)));
    cJSON *list = json_add_object(map, "controls");
    int count;
    const Control *controls = ui_controls(&shell->app.ui, &count);
    for (int i = 0; i < count; i++) {
        Box box = controls[i].box;
        int place[] = {box.x, box.y, box.w, box.h};
        for (int edge = 0; edge < COUNT_OF(place); edge++)
            place[edge] = (int)lround(place[edge] / points_per_unit);
        cJSON *control = object_of("label", json_new_text(controls[i].label));
        json_add(control, "box", cJSON_CreateIntArray(place, COUNT_OF(place)));
        json_add(list, controls[i].name.text, control);
    }
    json_add_text(map, "focus", shell->app.ui.focus.text);
    char *text = json_print_line(map);
    json_delete(map);
    Error error;
    if (text && (!shell->map || strcmp(text, shell->map) != 0) &&
        !file_replace(shell->map_path, text, strlen(text), &error))
        app_complain(&shell->app, error.message);
    free(shell->map);
    shell->map = text;
}

static void paint(Shell *shell) {
    App *app = &shell->app;
    if (atomic_exchange(&shell->rig_stirred, false))
        look_at_rig(shell);
    if (atomic_exchange(&shell->view_ready, false))
        collect_view(shell);
    double points_per_unit;
    Box window = measure_window(shell, &points_per_unit);
    int passes = 0;
    do
        pass(shell, window, false);
    while (app->ui.unsettled && ++passes < MOST_PASSES);
    if (!(sdl.GetWindowFlags(shell->window) & SDL_WINDOW_MINIMIZED)) {
        viewer_order(shell->viewer, &app->glance.scene, &app->picture.order);
        pass(shell, window, true);
        sdl.RenderPresent(app->ui.canvas.renderer);
    }
    if (shell->map_path)
        write_map(shell, points_per_unit);
    shell->dirty = false;
}

static void wait_at_most(int *wait_ms, uint64_t due_ms, uint64_t now_ms) {
    int left = due_ms > now_ms ? (int)(due_ms - now_ms) : 0;
    *wait_ms = *wait_ms == NONE ? left : min_int(*wait_ms, left);
}

/* Does what is due. Gives the time until something next is, or NONE. */
static int keep_pace(Shell *shell) {
    App *app = &shell->app;
    uint64_t now = sdl.GetTicks64();
    int wait_ms = NONE;
    if (*app->message.text && !app->message.bad && now >= app->message.until_ms) {
        app->message = (Message){0};
        shell->dirty = true;
    }
    bool stale = shell->dirty || shell->rig_stirred || shell->view_ready;
    if (stale && now >= shell->painted_ms + PAINT_INTERVAL_MS) {
        shell->painted_ms = now;
        paint(shell);
        now = sdl.GetTicks64();
    } else if (stale) {
        wait_at_most(&wait_ms, shell->painted_ms + PAINT_INTERVAL_MS, now);
    }
    if (scene_moves(&app->glance.scene) && !app->glance.paused) {
        if (now >= shell->ticked_ms + PAINT_INTERVAL_MS) {
            shell->ticked_ms = now;
            session_tick(app->session);
        }
        wait_at_most(&wait_ms, shell->ticked_ms + PAINT_INTERVAL_MS, now);
    }
    if (*app->message.text && !app->message.bad)
        wait_at_most(&wait_ms, app->message.until_ms, now);
    return wait_ms;
}

static void run(Shell *shell) {
    App *app = &shell->app;
    look_at_rig(shell);
    app_mark_saved(app);
    shell->dirty = true;
    while (!app->quitting && !session_has_ended(app->session)) {
        SDL_Event event;
        for (int got = sdl.WaitEventTimeout(&event, keep_pace(shell)); got;
             got = sdl.PollEvent(&event))
            take_event(shell, &event);
    }
}

static void shell_free(Shell *shell) {
    App *app = &shell->app;
    app_end_printing(app);
    session_stop(app->session);
    viewer_free(shell->viewer);
    speaker_free(shell->speaker);
    glance_free(&app->glance);
    form_close(app);
    boards_close(app);
    history_free(&app->history);
    dialog_close(&app->dialog, &app->ui);
    for (int port = 0; port < MAX_PORTS; port++)
        json_delete(app->unplugged[port]);
    free(app->picture.view.print.pixels);
    SDL_Renderer *renderer = app->ui.canvas.renderer;
    ui_free(&app->ui);
    if (renderer)
        sdl.DestroyRenderer(renderer);
    if (shell->window)
        sdl.DestroyWindow(shell->window);
    free(shell->map);
    free(shell);
    sdl.Quit();
}

bool app_run(Live *live, int signals, const Error *warning, Error *error) {
    Shell *shell = NEW(Shell);
    App *app = &shell->app;
    shell->speaker = speaker_new();
    shell->map_path = getenv("DVEMU_WINDOW_MAP");
    app->picture.tap = TAP_GLASS;
    app->picture.other_tap = app->picture.view.order.probed_tap = NONE;
    app->ui.pointer_x = app->ui.pointer_y = -1;
    TEXT_FORMAT(app->folder.text, ".");

    app_report(app, !*warning->message, warning);

    if (open_window(shell, error))
        shell->viewer = viewer_new(raise_flag, &shell->view_ready, error);
    if (shell->viewer)
        app->session = session_start(live, signals, raise_flag, &shell->rig_stirred, error);
    bool ok = app->session != NULL;
    if (ok)
        run(shell);
    shell_free(shell);
    return ok;
}
