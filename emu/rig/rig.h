/* A rig at work: a board, a panel and sources, joined by cables, on one clock.
 *
 * Change it through steps (emu/steps/step.h), so that the change can be recorded. Only serial bytes
 * go in directly. A rig belongs to one thread; take a Scene to render it on another.
 */
#pragma once

#include "core/firmware/board.h"
#include "emu/rig/config.h"
#include "emu/rig/scene.h"
#include "emu/rig/serial_cable.h"

struct Step;

/* A key that is held on a hotkey can keep a board from ever settling. */
#define LONGEST_SETTLING HOUR

/* Any of the calls may be NULL. They must not change the rig. */
typedef struct RigListener {
    void (*written)(void *context, int serial_port, const uint8_t *data, size_t length);
    void (*received)(void *context, int serial_port, uint8_t byte); /* At the host's end. */
    void (*logged)(void *context, const LogEntry *entry);
    void (*pins_changed)(void *context, const PanelPins *pins);
    void (*step_began)(void *context, const struct Step *step);
    void *context;
    struct RigListener *next;
} RigListener;

typedef struct Rig {
    RigConfig config; /* As it stands now. */
    Clock clock;
    Board board;
    Panel panel;
    Source *sources[MAX_PORTS];
    Event video_watch; /* Notices a video that has broken. */
    SerialCable serial_cable;
    bool backlight_failed; /* An injected fault, which the board's status input sees. */
    Event hot_plug;
    RigListener *listeners;
    /* Called when the EEPROM has changed. Clear it to try things out without saving them. */
    bool (*save_settings)(const struct Rig *rig, Error *error);
    bool save_failed;
    bool settings_restored; /* The board's store was filled before rig_start(). */
} Rig;

/* Takes over all that the config holds. emu/rig_file/open.h makes a rig from a document. */
Rig *rig_new(const RigConfig *described);
/* Gives the board the config's starting settings, and switches the DC supply on. */
void rig_start(Rig *rig);
/* Leaves it as rig_new() would, from its config as that stands. Listeners stay. */
void rig_rebuild(Rig *rig);
void rig_free(Rig *rig); /* Takes NULL too. */

/* The listener belongs to the caller. */
void rig_listen(Rig *rig, RigListener *listener);
void rig_unlisten(Rig *rig, RigListener *listener);

void rig_run_until(Rig *rig, Time until);
bool rig_settled(const Rig *rig);
void rig_settle(Rig *rig);

/* The first of the board's serial ports that its Communication setting has on. */
int rig_default_serial_port(const Rig *rig);
/* The host sends. The bytes cross the cable at the line's pace. */
void rig_serial_write(Rig *rig, int serial_port, const uint8_t *data, size_t length);
/* The same from a live host, whose label its replies carry. */
void rig_host_write(Rig *rig, int serial_port, const uint8_t *data, size_t length, Label label);
/* For a listener's `received`: whether the byte answers rig_host_write(). */
bool rig_answers_host(const Rig *rig);
/* To the default port. */
void rig_send_and_settle(Rig *rig, const Bytes *bytes);
/* Nothing is on its way in either direction. */
bool rig_serial_idle(const Rig *rig);

/* What a source usually sends to that kind of port, with nothing plugged in. */
InputConfig input_config_usual(const Port *port);
/* Takes the input over. */
void rig_replace_input(Rig *rig, int port, InputConfig input);
/* Settles each input's mode and connects it; one whose signal stays the same is left alone. It
 * follows each power-on, because the EDID follows the DIP switches. */
void rig_plug_inputs(Rig *rig);
void rig_unplug_inputs(Rig *rig);

/* After a change to the config's wiring, sensors, settings or inputs, or to `backlight_failed`. */
void rig_rewire(Rig *rig);
void rig_power(Rig *rig, bool on);
/* If they are kept anywhere. A failure is logged. */
void rig_save_settings(Rig *rig);
void rig_announce_step(Rig *rig, const struct Step *step);
void rig_log(Rig *rig, const LogEntry *entry);

/* This moment, with the dither at phase 0. Give it back with scene_release(). */
void rig_scene(const Rig *rig, Scene *scene);
