#include "panel/panel.h"

#include <string.h>

#include "video/link/link.h"

const char *const receiver_state_names[] = {"off", "waking", "waiting", "training", "locked", NULL};

static void take_damage(Panel *panel) {
    const PanelSpec *spec = &panel->view.spec;
    PanelDamage *damage = &panel->damage;
    if (!damage->supply_mv && power_judge(spec, &panel->pins) == POWER_TOO_HIGH)
        damage->supply_mv = panel->pins.supply_mv;
    if (!damage->supply_mv)
        damage->supply_mv = cable_stray_mv(&panel->view.cable, spec, &panel->driven);
    BacklightVerdict backlight = backlight_judge(spec, &panel->pins.backlight);
    if (damage->backlight == BACKLIGHT_ON && backlight_verdict_damages(backlight))
        damage->backlight = backlight;
}

/* Enters a state that a serial receiver stays in for `time`, and a parallel one passes through. */
static void begin(Panel *panel, ReceiverState state, Duration time, ReceiverState next) {
    panel->receiver = link_is_serial((LinkType)panel->view.spec.link) ? state : next;
    if (panel->receiver == state)
        clock_schedule(panel->clock, &panel->timer, time);
}

static void fall_back(Panel *panel, ReceiverState state) {
    clock_cancel(panel->clock, &panel->timer);
    panel->receiver = state;
}

static void step_receiver(Panel *panel, bool powered, bool trains) {
    if (!powered) {
        fall_back(panel, RECEIVER_OFF);
        return;
    }
    if (panel->receiver == RECEIVER_OFF)
        begin(panel, RECEIVER_WAKING, PANEL_WAKE_TIME, RECEIVER_WAITING);
    if (panel->receiver == RECEIVER_WAITING && trains)
        begin(panel, RECEIVER_TRAINING, PANEL_TRAINING_TIME, RECEIVER_LOCKED);
    if (panel->receiver > RECEIVER_WAITING && !trains)
        fall_back(panel, RECEIVER_WAITING);
}

static void follow_options(Panel *panel) {
    PanelView *view = &panel->view;
    view->spec.bits = panel->bits;
    view->spec.mapping = panel->mapping;
    if (!view->powered)
        return;
    PanelMode mode = panel_mode(&view->cable, &view->spec, &panel->driven);
    view->spec.bits = mode.bits;
    view->spec.mapping = mode.mapping;
    view->scan = mode.scan;
}

static bool is_wired(const PanelCable *cable, PinKind kind) {
    return cable_feed(cable, (PinFunction){.kind = (uint8_t)kind}).source.kind == kind;
}

static void update(Panel *panel) {
    PanelView *view = &panel->view;
    const PanelSpec *spec = &view->spec;
    const PanelPins *pins = &panel->pins;
    panel->pins = cable_deliver(&view->cable, spec, &panel->driven);
    take_damage(panel);
    bool backlight_sound = panel->damage.backlight == BACKLIGHT_ON;
    bool lit = backlight_sound && backlight_judge(spec, &pins->backlight) == BACKLIGHT_ON;
    LockVerdict lock = lock_judge(spec, &view->cable, pins);

    view->damaged = panel->damage.supply_mv || !backlight_sound;
    view->powered = !panel->damage.supply_mv && power_judge(spec, pins) == POWER_OK;
    follow_options(panel);
    step_receiver(panel, view->powered, lock == LOCK_OK || lock == LOCK_OPTION_PINS);
    view->locked = panel->receiver == RECEIVER_LOCKED && lock == LOCK_OK;
    view->backlight = lit ? backlight_light(spec, &pins->backlight) : 0;

    panel->feedback = (PanelFeedback){
        .connector = (LinkType)spec->link,
        .present = link_is_serial((LinkType)spec->link) && panel->receiver >= RECEIVER_WAITING &&
                   is_wired(&view->cable, spec->link == LINK_EDP ? PIN_EDP_HPD : PIN_VBYONE_HTPDN),
        .locked = spec->link == LINK_VBYONE && panel->receiver == RECEIVER_LOCKED,
        .backlight_ok = lit,
    };
    const bool on[SEQUENCED_RAILS] = {pins->supply_mv != 0, pins->link_running, lit};
    sequence_meter_update(&panel->sequence, panel->clock->now, on);
    if (panel->watch)
        panel->watch(panel->watch_context, panel);
}

static void timer_ends(void *context) {
    Panel *panel = context;
    panel->receiver = panel->receiver == RECEIVER_WAKING ? RECEIVER_WAITING : RECEIVER_LOCKED;
    update(panel);
    if (panel->changed)
        panel->changed(panel->context);
}

/* Member by member, which leaves the view's padding zero for memcmp(). */
static void copy_cable(PanelCable *to, const PanelCable *from) {
    to->open = from->open;
    to->reversed = from->reversed;
    to->channels_swapped = from->channels_swapped;
    to->scan_reversed = from->scan_reversed;
    to->lead_count = from->lead_count;
    memcpy(to->leads, from->leads, sizeof to->leads);
}

void panel_init(Panel *panel, Clock *clock, const PanelSpec *spec, const PanelCable *cable,
                void (*changed)(void *context), void *context) {
    memset(panel, 0, sizeof *panel);
    panel->view.spec = panel_spec_with_usual_link(spec);
    panel->bits = panel->view.spec.bits;
    panel->mapping = panel->view.spec.mapping;
    copy_cable(&panel->view.cable, cable);
    panel->feedback.connector = (LinkType)panel->view.spec.link;
    panel->clock = clock;
    panel->timer = event_calling(timer_ends, panel);
    panel->changed = changed;
    panel->context = context;
}

void panel_remove(Panel *panel) {
    clock_cancel(panel->clock, &panel->timer);
}

static void retrain(Panel *panel) {
    if (panel->receiver > RECEIVER_WAITING)
        fall_back(panel, RECEIVER_WAITING);
}

static bool same_signal(const PanelPins *a, const PanelPins *b) {
    return timing_equal(&a->timing, &b->timing) && a->link.channels == b->link.channels &&
           a->link.bits == b->link.bits && a->link.lane_mbps == b->link.lane_mbps;
}

void panel_drive(Panel *panel, const PanelPins *pins) {
    if (!same_signal(pins, &panel->pins))
        retrain(panel);
    panel->driven = *pins;
    update(panel);
}

void panel_set_cable(Panel *panel, const PanelCable *cable) {
    copy_cable(&panel->view.cable, cable);
    retrain(panel);
    update(panel);
}

bool panel_settled(const Panel *panel) {
    return !panel->timer.pending;
}

PanelView panel_view_of(const PanelSpec *spec, const PanelCable *cable, const PanelPins *pins) {
    Clock clock = {0};
    Panel panel;
    panel_init(&panel, &clock, spec, cable, NULL, NULL);
    panel_drive(&panel, pins);
    clock_run_until(&clock, PANEL_WAKE_TIME + PANEL_TRAINING_TIME);
    return panel.view;
}
