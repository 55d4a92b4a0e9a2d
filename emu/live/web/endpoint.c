/* The board's browser page. Its controls send the board serial commands over the network port, as
 * the real module does, so they obey Communication and show in the log and in a recording. */
#include <stdlib.h>
#include <string.h>

#include "core/firmware/settings.h"
#include "core/protocol/named_command.h"
#include "emu/live/endpoints/shared_line.h"
#include "emu/live/web/module.h"
#include "emu/live/web/picture.h"
#include "io/base/assets.h"
#include "io/json/read.h"
#include "io/ports/http.h"

enum { MOST_COMMAND_BYTES = 4096 };

typedef struct {
    Endpoint endpoint;
    HttpServer *server;
    SharedLine *shared_line;
    Caller caller;
    Bytes commands, replies;
    bool awaits_line; /* A request waits for its command to be carried out. */
    cJSON *module;
    WebPicture picture;
    int picture_count;
} Web;

static void describe_setting(cJSON *control, const Board *board, int index) {
    const Setting *setting = &board->spec->settings[index];
    Span range = settings_range(board, index);
    int value = settings_get(board, index);
    json_add_text(control, "role", role_name(setting->role));
    json_add_text(control, "setting", setting->name);
    json_add_bool(control, "applies", settings_applies(board, index));
    if (!setting->is_list) {
        json_add_number(control, "value", value);
        json_add_number(control, "min", range.min);
        json_add_number(control, "max", range.max);
        json_add_number(control, "step", setting->spans[setting->span_count - 1].step);
        return;
    }
    json_add_text(control, "value", setting_choice(setting, value)->name);
    cJSON *choices = json_add_object(control, "choices");
    for (const Choice *choice = setting->choices; choice < setting->choices + setting->choice_count;
         choice++) {
        if (settings_on_page(board, choice) || choice->value == value)
            json_add_text(choices, choice->name, choice->label);
    }
}

static cJSON *describe_controls(const Board *board) {
    const ControlsSpec *controls = &board->spec->controls;
    cJSON *list = json_new_list();
    for (int i = 0; i < controls->command_count; i++) {
        const Command *command = &controls->commands[i];
        cJSON *control = json_new_object();
        json_append(list, control);
        json_add_text(control, "command", command->name);
        if (command->setting != NONE)
            describe_setting(control, board, command->setting);
        else
            json_add_text(control, "action", action_names[command->operation.action]);
        if (command->operation.action == ACTION_KEY)
            json_add_text(control, "key", key_names[command->operation.key]);
    }
    return list;
}

static cJSON *describe_windows(const Board *board) {
    cJSON *list = json_new_list();
    for (int i = 0; i < settings_window_count(board); i++) {
        const Signal *signal = board_signal(board, i);
        cJSON *window = json_new_object();
        json_append(list, window);
        if (!signal)
            continue;
        json_add_text(window, "source", board->spec->ports[board->inputs.windows[i].port].label);
        json_add_number(window, "width", signal->timing.width);
        json_add_number(window, "height", signal->timing.height);
        json_add_number(window, "line_hz", timing_line_rate_hz(&signal->timing));
        json_add_number(window, "refresh_hz", timing_refresh_millihz(&signal->timing) / 1000.0);
    }
    return list;
}

static HttpResponse answer_with_state(Web *web) {
    const Rig *rig = web->endpoint.live_rig->rig;
    const Board *board = &rig->board;
    cJSON *state = json_new_object();
    json_add_text(state, "board", board->spec->title);
    json_add_text(state, "firmware", board->spec->controls.firmware);
    json_add_bool(state, "osd", menu_screen(board) == SCREEN_MENU);
    json_add(state, "controls", describe_controls(board));
    json_add(state, "windows", describe_windows(board));
    json_add(state, "module", json_copy(web->module));
    json_add(state, "monitors", web_module_monitors(web->module, &board->sensors));
    /* It changes whenever /panel.png would. */
    json_add_number(state, "picture",
                    web->picture_count + !web_picture_is_current(&web->picture, rig));
    char *printed = json_print_line(state);
    HttpResponse response = http_response(200, "application/json", printed, strlen(printed));
    free(printed);
    json_delete(state);
    return response;
}

static HttpResponse answer_with_picture(Web *web, const HttpRequest *request) {
    WebPicture *picture = &web->picture;
    const Rig *rig = web->endpoint.live_rig->rig;
    /* A moving picture is never current, so one that has been waited for will do. */
    if (!picture->busy && !request->resumed && !web_picture_is_current(picture, rig)) {
        web_picture_begin(picture, rig);
        web->picture_count++;
    }
    if (picture->busy)
        return (HttpResponse){0};
    if (picture->png.length == 0)
        return http_failure(500, picture->error.message);
    return http_response(200, "image/png", picture->png.data, picture->png.length);
}

/* A choice that only the page has is set directly, since no command carries it. NULL otherwise. */
static cJSON *step_for_page_choice(const Board *board, const char *words) {
    char name[64];
    size_t length = strcspn(words, "=");
    TEXT_FORMAT(name, "%.*s", (int)length, words);
    Error ignored;
    int index, value;
    if (!words[length] || !spec_find_setting(board->spec, name, &index, &ignored))
        return NULL;
    const Setting *setting = &board->spec->settings[index];
    if (!setting->is_list || !setting_parse(setting, words + length + 1, &value, &ignored))
        return NULL;
    const Choice *choice = setting_choice(setting, value);
    if (choice->code || !settings_on_page(board, choice))
        return NULL;
    cJSON *step = json_new_object();
    json_add_text(json_add_object(step, "settings"), setting->name, choice->name);
    return step;
}

static bool queue_command(Web *web, Json *json, Error *error) {
    const cJSON *object = json_object(json, json->root, JSON_KEYS("command"));
    const char *words = json_text(json, json_need(json, object, "command"), "");
    LiveRig *live_rig = web->endpoint.live_rig;
    if (!json_ok(json, error))
        return false;
    cJSON *step = step_for_page_choice(&live_rig->rig->board, words);
    if (step)
        return live_rig_apply(live_rig, step, error);
    Bytes bytes = {0};
    bool ok = named_command_parse(live_rig->rig->config.spec, words, &bytes, error);
    if (ok && web->commands.length + bytes.length > MOST_COMMAND_BYTES)
        ok = error_set(error, "too many commands are waiting for the line");
    if (ok && bytes.length > 0)
        bytes_add(&web->commands, bytes.data, bytes.length);
    bytes_free(&bytes);
    return ok;
}

/* Both kinds of change are answered with the state that follows them. */
static HttpResponse answer_change(Web *web, const HttpRequest *request, bool is_command) {
    if (!request->resumed) {
        Json json = {0};
        Error error;
        const void *body = request->body->length ? (const void *)request->body->data : "";
        bool ok = json_parse(&json, "request", body, request->body->length, &error) &&
                  (is_command ? queue_command(web, &json, &error)
                              : web_module_change(web->module, &json, &error));
        json_free(&json);
        if (!ok)
            return http_failure(400, error.message);
    }
    if (!is_command || !shared_line_owes(web->shared_line, &web->caller))
        return answer_with_state(web);
    web->awaits_line = true;
    return (HttpResponse){0};
}

static HttpResponse answer_with_file(const char *path) {
    static const char *const files[][3] = {
        {"/", "web/index.html", "text/html; charset=utf-8"},
        {"/page.css", "web/page.css", "text/css; charset=utf-8"},
        {"/page.js", "web/page.js", "text/javascript; charset=utf-8"},
        {"/icon.svg", "web/icon.svg", "image/svg+xml"},
    };
    for (int i = 0; i < COUNT_OF(files); i++) {
        const Asset *asset = strcmp(path, files[i][0]) == 0 ? asset_find(files[i][1]) : NULL;
        if (asset)
            return http_response(200, files[i][2], asset->data, asset->size);
    }
    return http_failure(404, "There is no such page.");
}

static HttpResponse handle(void *context, const HttpRequest *request) {
    Web *web = context;
    const LiveRig *live_rig = web->endpoint.live_rig;
    bool is_command = strcmp(request->path, "/api/command") == 0;
    bool is_change = is_command || strcmp(request->path, "/api/module") == 0;
    bool is_picture = strcmp(request->path, "/panel.png") == 0;
    if (is_change != request->is_post)
        return http_failure(405, is_change ? "Use POST." : "Use GET.");
    if (!is_change && !is_picture && strcmp(request->path, "/api/state") != 0)
        return answer_with_file(request->path);

    int port = live_rig_network_port(live_rig);
    if (!board_booted(&live_rig->rig->board))
        return http_failure(503, "The board is off, or still starting.");
    if (port == NONE || !serial_port_enabled(&live_rig->rig->board, port))
        return http_failure(503, "The board's Communication setting is not Network.");
    if (is_change)
        return answer_change(web, request, is_command);
    return is_picture ? answer_with_picture(web, request) : answer_with_state(web);
}

static Duration work(Endpoint *endpoint) {
    Web *web = (Web *)endpoint;
    bool line_is_done = web->awaits_line && !shared_line_owes(web->shared_line, &web->caller);
    web->awaits_line &= !line_is_done;
    web->replies.length = 0;
    if (web_picture_collect(&web->picture) || line_is_done)
        http_resume(web->server);
    return http_work(web->server);
}

static void close_endpoint(Endpoint *endpoint) {
    Web *web = (Web *)endpoint;
    http_close(web->server);
    web_picture_free(&web->picture);
    shared_line_leave(web->shared_line, &web->caller);
    bytes_free(&web->commands);
    bytes_free(&web->replies);
    json_delete(web->module);
    free(web);
}

bool endpoint_open_web(LiveRig *live_rig, SharedLine *shared_line, SocketAddress address,
                       Error *error) {
    if (live_rig_network_port(live_rig) == NONE)
        return error_set(error, "the %s has no Ethernet port, and so no browser page",
                         live_rig->rig->config.spec->title);
    Web *web = NEW(Web);
    web->server = http_open(&address, live_rig->poller, handle, web, error);
    if (!web->server) {
        free(web);
        return false;
    }
    web->endpoint = (Endpoint){work, .close = close_endpoint};
    web->shared_line = shared_line;
    web->caller = (Caller){&web->commands, &web->replies, .finished = true};
    web->module = web_module_new();
    web->picture.poller = live_rig->poller;
    shared_line_join(shared_line, &web->caller);
    live_rig_attach(live_rig, &web->endpoint);
    Text text = TEXT_IN(live_rig->addresses.http);
    socket_describe_address(&text, &address);
    return true;
}
