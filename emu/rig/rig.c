#include "emu/rig/rig.h"

#include <string.h>

#include "core/firmware/settings.h"
#include "core/protocol/named_command.h"

#define TELL_LISTENERS(rig, call, ...)                                                             \
    for (RigListener *listener = (rig)->listeners; listener; listener = listener->next)            \
        if (listener->call)                                                                        \
    listener->call(listener->context, __VA_ARGS__)

static void read_feedback(void *context) {
    Rig *rig = context;
    PanelFeedback feedback = rig->panel.feedback;
    feedback.backlight_ok &= !rig->backlight_failed;
    board_set_feedback(&rig->board, feedback);
}

static void drive_panel(void *context) {
    Rig *rig = context;
    const PanelPins *pins = &rig->board.pins;
    /* The EDID follows the panel's timing, and sources read it again when that changes. */
    if (!timing_equal(&pins->timing, &rig->panel.pins.timing))
        clock_schedule(&rig->clock, &rig->hot_plug, 0);
    panel_drive(&rig->panel, pins);
    read_feedback(rig);
    TELL_LISTENERS(rig, pins_changed, pins);
}

static void hot_plug(void *context) {
    rig_plug_inputs(context);
}

static void receive_byte(void *context, int serial_port, uint8_t byte) {
    Rig *rig = context;
    serial_cable_receive(&rig->serial_cable, serial_port, byte);
}

static void deliver_byte(void *context, int serial_port, uint8_t byte) {
    TELL_LISTENERS((Rig *)context, received, serial_port, byte);
}

static void pass_on_log(void *context, const LogEntry *entry) {
    rig_log(context, entry);
}

/* The firmware says why it dropped a command. What the sender may have meant is added here. */
static void pass_on_board_log(void *context, const LogEntry *entry) {
    static const char malformed[] = "dropped:";
    Rig *rig = context;
    LogEntry hinted = *entry;
    char meaning[256];
    if (entry->kind == LOG_DROPPED && strncmp(entry->meaning, malformed, strlen(malformed)) == 0) {
        Text text = TEXT_IN(meaning);
        text_add(&text, "%s", entry->meaning);
        command_add_hint(&text, rig->config.spec, entry->bytes, entry->length);
        hinted.meaning = meaning;
    }
    rig_log(rig, &hinted);
}

void rig_save_settings(Rig *rig) {
    Error error;
    bool failed = rig->save_settings && !rig->save_settings(rig, &error);
    if (failed && !rig->save_failed)
        board_log(&rig->board, LOG_WARNING, "the settings were not saved: %s", error.message);
    rig->save_failed = failed;
}

static void save_settings(void *context) {
    rig_save_settings(context);
}

static void measure_adc(void *context, int port, const AdcRegisters *adc, AdcMeasurement *result) {
    Rig *rig = context;
    decoder_measure_adc(rig->sources[port], adc, rig->clock.now, result);
}

static void preset_settings(Rig *rig) {
    const RigConfig *config = &rig->config;
    Store *store = &rig->board.store;
    if (rig->settings_restored) {
        rig->board.writes_reported = store->writes;
    } else {
        int first = spec_input_choice(config->spec, config->first_input);
        if (first != NONE)
            store_preset(store, spec_role(config->spec, ROLE_INPUT), SLOT_ANY, first);
    }
    for (int i = 0; i < config->setting_count; i++) {
        store_forget(store, config->settings[i].setting);
        store_preset(store, config->settings[i].setting, SLOT_ANY, config->settings[i].value);
        if (config->settings[i].setting == spec_role(config->spec, ROLE_POWER))
            rig->board.power.boots_to_standby = !role_get(&rig->board, ROLE_POWER, true);
    }
}

static void assemble(Rig *rig) {
    RigConfig *config = &rig->config;
    rig->hot_plug = event_calling(hot_plug, rig);
    board_init(&rig->board, config->spec, &rig->clock, &config->wiring,
               (BoardHooks){drive_panel, receive_byte, pass_on_board_log, save_settings,
                            measure_adc, rig});
    panel_init(&rig->panel, &rig->clock, &config->panel, &config->cable, read_feedback, rig);
    serial_cable_init(&rig->serial_cable, &rig->board, (HostEnd){deliver_byte, pass_on_log, rig});
}

static void take_apart(Rig *rig) {
    serial_cable_free(&rig->serial_cable);
    rig_unplug_inputs(rig);
    board_free(&rig->board);
    panel_remove(&rig->panel);
}

Rig *rig_new(const RigConfig *described) {
    Rig *rig = NEW(Rig);
    rig->config = *described;
    assemble(rig);
    return rig;
}

void rig_rebuild(Rig *rig) {
    take_apart(rig);
    rig->clock = (Clock){0};
    rig->backlight_failed = rig->settings_restored = false;
    for (int port = 0; port < MAX_PORTS; port++)
        rig->config.inputs[port].plugged_at = 0;
    assemble(rig);
}

void rig_start(Rig *rig) {
    preset_settings(rig);
    rig_rewire(rig);
    rig_power(rig, true);
}

void rig_free(Rig *rig) {
    if (!rig)
        return;
    take_apart(rig);
    rig_config_free(&rig->config);
    memory_free(rig);
}

void rig_listen(Rig *rig, RigListener *listener) {
    listener->next = rig->listeners;
    rig->listeners = listener;
}

void rig_unlisten(Rig *rig, RigListener *listener) {
    RigListener **link = &rig->listeners;
    while (*link && *link != listener)
        link = &(*link)->next;
    if (*link)
        *link = listener->next;
}

void rig_run_until(Rig *rig, Time until) {
    clock_run_until(&rig->clock, until);
}

bool rig_serial_idle(const Rig *rig) {
    return serial_idle(&rig->board) && serial_cable_idle(&rig->serial_cable);
}

bool rig_settled(const Rig *rig) {
    return board_settled(&rig->board) && panel_settled(&rig->panel) &&
           serial_cable_idle(&rig->serial_cable) && !rig->hot_plug.pending;
}

void rig_settle(Rig *rig) {
    Time give_up = rig->clock.now + LONGEST_SETTLING;
    while (!rig_settled(rig) && clock_next(&rig->clock) <= give_up)
        rig_run_until(rig, clock_next(&rig->clock));
}

int rig_default_serial_port(const Rig *rig) {
    for (int port = 0; port < rig->config.spec->serial_port_count; port++) {
        if (serial_port_enabled(&rig->board, port))
            return port;
    }
    return 0;
}

void rig_serial_write(Rig *rig, int serial_port, const uint8_t *data, size_t length) {
    rig_host_write(rig, serial_port, data, length, NO_LABEL);
}

void rig_host_write(Rig *rig, int serial_port, const uint8_t *data, size_t length, Label label) {
    TELL_LISTENERS(rig, written, serial_port, data, length);
    serial_cable_send(&rig->serial_cable, serial_port, data, length, label);
}

bool rig_answers_host(const Rig *rig) {
    return rig->serial_cable.delivering != NO_LABEL;
}

void rig_send_and_settle(Rig *rig, const Bytes *bytes) {
    int port = rig_default_serial_port(rig);
    rig_serial_write(rig, port, bytes->data, bytes->length);
    rig_settle(rig);
    /* The board waits for the rest, so it has nothing to log yet. */
    const SerialLine *line = &rig->board.serial.lines[port];
    char hint[128];
    Text text = TEXT_IN(hint);
    if (command_add_hint(&text, rig->config.spec, line->command, line->length))
        board_log(&rig->board, LOG_WARNING, "the command is not finished%s", hint);
}

void rig_log(Rig *rig, const LogEntry *entry) {
    TELL_LISTENERS(rig, logged, entry);
}

void rig_announce_step(Rig *rig, const struct Step *step) {
    TELL_LISTENERS(rig, step_began, step);
}

void rig_rewire(Rig *rig) {
    rig_config_fit_accessories(&rig->config);
    board_set_sensors(&rig->board, &rig->config.sensors);
    board_set_wiring(&rig->board, &rig->config.wiring);
    read_feedback(rig);
}

void rig_power(Rig *rig, bool on) {
    power_supply(&rig->board, on);
    if (on)
        rig_plug_inputs(rig);
}

void rig_scene(const Rig *rig, Scene *scene) {
    memset(scene, 0, sizeof(*scene));
    board_registers(&rig->board, &scene->job.registers);
    for (int port = 0; port < MAX_PORTS; port++)
        scene->job.sources[port] = rig->sources[port] ? source_retain(rig->sources[port]) : NULL;
    scene->job.now = rig->clock.now;
    int shown = rig->board.inputs.windows[0].port;
    scene->selected_port = shown == NONE ? board_selected_port(&rig->board) : shown;
    scene->pins = rig->board.pins;
    scene->panel = rig->panel.view;
}
