#include "emu/app/session.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "core/firmware/settings.h"
#include "emu/diagnosis/advice.h"
#include "emu/diagnosis/check.h"
#include "io/host/signals.h"

struct Session {
    Live *live;
    int signals;
    void (*stirred)(void *context);
    void *context;
    pthread_t thread;
    pthread_mutex_t lock; /* Guards the rig and `ended`. */
    bool ended;
};

static void *work(void *context) {
    Session *session = context;
    for (;;) {
        pthread_mutex_lock(&session->lock);
        Duration idle = live_work(session->live);
        bool ended = session->ended |= signals_take(session->signals).number != 0;
        pthread_mutex_unlock(&session->lock);
        session->stirred(session->context);
        if (ended)
            return NULL;
        live_wait(session->live, idle, session->signals);
    }
}

Session *session_start(Live *live, int signals, void (*stirred)(void *context), void *context,
                       Error *error) {
    Session *session = NEW(Session);
    *session = (Session){.live = live, .signals = signals, .stirred = stirred, .context = context};
    pthread_mutex_init(&session->lock, NULL);
    int failure = pthread_create(&session->thread, NULL, work, session);
    if (!failure)
        return session;
    error_set(error, "cannot start a thread: %s", strerror(failure));
    free(session);
    return NULL;
}

void session_stop(Session *session) {
    if (!session)
        return;
    session_hold(session);
    session->ended = true;
    session_release(session);
    pthread_join(session->thread, NULL);
    pthread_mutex_destroy(&session->lock);
    free(session);
}

bool session_has_ended(Session *session) {
    pthread_mutex_lock(&session->lock);
    bool ended = session->ended;
    pthread_mutex_unlock(&session->lock);
    return ended;
}

void session_tick(Session *session) {
    live_wake(session->live);
}

LiveRig *session_hold(Session *session) {
    pthread_mutex_lock(&session->lock);
    live_work(session->live);
    return live_rig_at(session->live, 0);
}

void session_release(Session *session) {
    pthread_mutex_unlock(&session->lock);
    live_wake(session->live);
}

void glance_free(Glance *glance) {
    scene_release(&glance->scene);
    findings_free(&glance->findings);
    findings_free(&glance->advice);
}

static void glance_at_ports(Glance *glance, const RigConfig *config) {
    for (int port = 0; port < config->spec->port_count; port++) {
        const InputConfig *input = &config->inputs[port];
        PortGlance *seen = &glance->ports[port];
        TEXT_FORMAT(seen->source.text, "%s", input->source ? input->source : "");
        seen->mode = input->mode;
        seen->mode_named = input->mode_named;
        seen->signal = input->signal;
        seen->fit = input->fit;
    }
}

static void glance_at_board(Glance *glance, const Board *board) {
    glance->supplied = board->power.supplied;
    glance->power = board->power.state;
    glance->keys_held = board->keypad.held;
    for (int i = 0; i < min_int(board->spec->led_count, GLANCE_LEDS); i++)
        glance->leds[i] = power_led(board, &board->spec->leds[i]);
    int window = board->power.state == POWER_ON ? inputs_audio_window(board) : NONE;
    bool heard = window != NONE && window < MAX_WINDOWS && board_signal(board, window);
    glance->sound_port = heard ? board->inputs.windows[window].port : NONE;
    glance->sound_gain = role_share(board, ROLE_VOLUME, UNITY, UNITY);
    const Output *output = &board->power.output;
    glance->frame_time = output->drives ? timing_picture_start(&output->timing, 1) : SECOND / 60;
}

static void glance_at_rig(Glance *glance, const LiveRig *live_rig) {
    glance->addresses = live_rig->addresses;
    glance->speed = live_rig->speed;
    glance->paused = live_rig->paused;
    for (; glance->traffic_count < live_rig->traffic.count; glance->traffic_count++) {
        const TrafficLine *line = traffic_line(&live_rig->traffic, glance->traffic_count);
        if (line)
            glance->traffic[glance->traffic_count % TRAFFIC_LINES] = *line;
    }
}

void session_glance(Session *session, Glance *glance) {
    glance_free(glance);
    pthread_mutex_lock(&session->lock);
    const LiveRig *live_rig = live_rig_at(session->live, 0);
    const Rig *rig = live_rig->rig;
    glance->spec = rig->config.spec;
    rig_scene(rig, &glance->scene);
    glance->findings = check_rig(rig);
    glance->sensors = rig->config.sensors;
    glance->receiver = rig->panel.receiver;
    glance_at_ports(glance, &rig->config);
    glance_at_board(glance, &rig->board);
    glance_at_rig(glance, live_rig);
    pthread_mutex_unlock(&session->lock);
    glance->advice = advice_for(&glance->findings.setup);
}
