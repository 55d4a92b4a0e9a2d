#include "emu/sheet/observations.h"

#include <string.h>

#include "panel/delivery.h"

static Role role_asked(Observation observation) {
    static const Role roles[] = {ROLE_POWER, ROLE_BACKLIGHT_ON, ROLE_BACKLIGHT,
                                 ROLE_BACKLIGHT_INVERT};
    return roles[observation - ASK_POWER];
}

/* NULL where the setting cannot be asked for. */
static const Command *query_for(const BoardSpec *board, Observation observation, Bytes *bytes) {
    int setting = spec_role(board, role_asked(observation));
    const Command *command = setting == NONE ? NULL : protocol_command_for(board, setting);
    if (!command || !strchr(command->forms, '?'))
        return NULL;
    bytes_add(bytes, command->opcodes->bytes, (size_t)command->opcodes->length);
    bytes_add_byte(bytes, '?');
    return command;
}

static void ask_about_query(Text *text, const BoardSpec *board, Observation observation) {
    Bytes bytes = {0};
    const Command *command = query_for(board, observation, &bytes);
    text_add(text, "Send ");
    bytes_describe(text, bytes.data, bytes.length);
    text_add(text, " (%s) to the serial port. What comes back?", command ? command->label : "");
    bytes_free(&bytes);
}

Words observation_question(Observation observation, const Rig *right) {
    static const char *const questions[OBSERVATIONS] = {
        [LOOK_AT_LEDS] = "What do the board's LEDs show?",
        [LOOK_FOR_GLOW] = "In a dim room, does the backlight glow?",
        [LOOK_AT_GLASS] = "Look closely at the glass, with a torch if it is unlit. What is on it?",
        [METER_PANEL_SUPPLY] = "What does a meter read on the panel's supply, at the panel?",
        [METER_BACKLIGHT_SUPPLY] =
            "What does a meter read on the backlight's supply, at its driver?",
        [METER_ENABLE] = "What does a meter read on the backlight's enable, at its driver?",
        [METER_DIMMING] = "What does a meter read on the backlight's dimming, at its driver?",
        [SCOPE_LINK] = "With an oscilloscope: is there a signal on the panel cable, at the board?",
    };
    Words question;
    Text text = TEXT_IN(question.text);
    if (questions[observation])
        text_add(&text, "%s", questions[observation]);
    else
        ask_about_query(&text, right->board.spec, observation);
    return question;
}

static void read_leds(Text *text, const Board *board) {
    for (int i = 0; i < board->spec->led_count; i++) {
        const Led *led = &board->spec->leds[i];
        /* With the voltage jumpers unset, the model's colour is no more than a guess. */
        if (led->function != LED_SHOWS_RAIL ||
            panel_supply_of(board->spec, &board->wiring).mv != SUPPLY_UNSET)
            text_add(text, "%s%s %s", text->length ? ", " : "", led->name,
                     led_colour_names[power_led(board, led)]);
    }
}

static const char *read_glass(const Rig *rig) {
    if (!rig->panel.view.powered || !rig->panel.view.locked)
        return "Nothing";
    return board_signal(&rig->board, 0) ? "The picture" : "The board's message of no signal";
}

static void read_volts(Text *text, int mv, int right_mv) {
    if (mv == SUPPLY_UNSET)
        text_add(text, "The panel's own voltage");
    else if (mv == 0 || mv == right_mv || right_mv <= 0)
        text_add(text, "%s V", words_milli(mv).text);
    else
        text_add(text, "%s than %s V", mv < right_mv ? "Less" : "More", words_milli(right_mv).text);
}

static int enable_mv(const BacklightPins *pins) {
    return pins->enable_high ? pins->enable_high_mv : 0;
}

static void read_meter(Text *text, Observation observation, const Rig *rig, const Rig *right) {
    int mv[2];
    for (int i = 0; i < 2; i++) {
        const Rig *own = i ? right : rig;
        PanelPins pins =
            cable_deliver(&own->panel.view.cable, &own->panel.view.spec, &own->board.pins);
        mv[i] = observation == METER_PANEL_SUPPLY       ? pins.supply_mv
                : observation == METER_BACKLIGHT_SUPPLY ? pins.backlight.supply_mv
                : observation == METER_ENABLE           ? enable_mv(&pins.backlight)
                                                        : dimming_mean_mv(&pins.backlight);
    }
    if (observation != METER_PANEL_SUPPLY && right->panel.view.spec.backlight.led_ma > 0)
        return; /* Bare LED strings have no such pins. */
    if (observation == METER_ENABLE && mv[0] == OPEN_COLLECTOR)
        text_add(text, "The driver's own pull-up");
    else
        read_volts(text, mv[0], mv[1]);
}

static void keep_byte(void *context, int serial_port, uint8_t byte) {
    (void)serial_port;
    bytes_add_byte(context, byte);
}

static void read_reply(Text *text, Rig *rig, Observation observation) {
    Bytes query = {0}, reply = {0};
    if (!query_for(rig->board.spec, observation, &query))
        return;
    RigListener listener = {.received = keep_byte, .context = &reply};
    rig_listen(rig, &listener);
    rig_send_and_settle(rig, &query);
    rig_unlisten(rig, &listener);
    bytes_describe(text, reply.data, reply.length);
    text_add(text, "%s", reply.length ? "" : "Nothing");
    bytes_free(&query);
    bytes_free(&reply);
}

Words observation_answer(Observation observation, Rig *rig, const Rig *right) {
    Words answer;
    Text text = TEXT_IN(answer.text);
    switch (observation) {
    case LOOK_AT_LEDS:
        read_leds(&text, &rig->board);
        break;
    case LOOK_FOR_GLOW:
        text_add(&text, "%s", rig->panel.view.backlight > 0 ? "Yes" : "No");
        break;
    case LOOK_AT_GLASS:
        text_add(&text, "%s", read_glass(rig));
        break;
    case METER_PANEL_SUPPLY:
    case METER_BACKLIGHT_SUPPLY:
    case METER_ENABLE:
    case METER_DIMMING:
        read_meter(&text, observation, rig, right);
        break;
    case SCOPE_LINK:
        text_add(&text, "%s",
                 rig->board.pins.link_running &&
                         rig->board.pins.link.type == right->board.pins.link.type
                     ? "Yes"
                     : "No");
        break;
    default:
        read_reply(&text, rig, observation);
        break;
    }
    return answer;
}
