#include "core/spec/spec.h"

#include <stdlib.h>
#include <string.h>

const char *const accessory_names[] = {
    "ie-2000", "audio", "hd-sdi", "light-sensor", "temperature-sensor", NULL};

const char *const key_names[] = {"menu",  "up",       "down",   "plus", "minus",
                                 "power", "brighter", "dimmer", NULL};

const char *const action_names[] = {
    [ACTION_NONE] = "none",
    [ACTION_KEY] = "key",
    [ACTION_SET] = "set",
    [ACTION_INCREASE] = "increase",
    [ACTION_DECREASE] = "decrease",
    [ACTION_CYCLE] = "cycle",
    [ACTION_TOGGLE] = "toggle",
    [ACTION_INDICATE] = "indicate",
    [ACTION_RESTORE] = "restore",
    [ACTION_RESTORE_EVERYWHERE] = "restore_everywhere",
    [ACTION_COMMIT] = "commit",
    [ACTION_REPORT] = "report",
    [ACTION_DUMP] = "dump",
    [ACTION_CHECKSUM] = "checksum",
    [ACTION_RESET] = "reset",
    [ACTION_RESET_ALL] = "reset_all",
    [ACTION_AUTO_SETUP] = "auto_setup",
    [ACTION_AUTO_GAIN] = "auto_gain",
    [ACTION_SWAP] = "swap",
    [ACTION_OSD_OFF] = "osd_off",
    [ACTION_SHOW_INFO] = "show_info",
    [ACTION_MENU_BACK] = "menu_back",
    [ACTION_MENU_ENTER] = "menu_enter",
    [ACTION_UPDATE_FIRMWARE] = "update_firmware",
    [ACTION_LINEAR_GAMMA] = "linear_gamma",
    [ACTION_RESET_EDIDS] = "reset_edids",
    [ACTION_ATTENTION] = "attention",
    [ACTION_OWN_DIGIT] = "own_digit",
    [ACTION_OTHER_DIGIT] = "other_digit",
    [ACTION_REPLY] = "reply",
    [ACTION_WIDTH] = "width",
    [ACTION_HEIGHT] = "height",
    [ACTION_LINE_RATE] = "line_rate",
    [ACTION_REFRESH_RATE] = "refresh_rate",
    [ACTION_INPUT_STATUS] = "input_status",
    [ACTION_VIDEO_STATE] = "video_state",
    [ACTION_OSD_STATUS] = "osd_status",
    [ACTION_BACKLIGHT_STATUS] = "backlight_status",
    [ACTION_LIGHT] = "light",
    [ACTION_BOARD_TEMPERATURE] = "board_temperature",
    [ACTION_EXTERNAL_TEMPERATURE] = "external_temperature",
    [ACTION_AVAILABLE] = "available",
    [ACTION_GAMMA_POINT] = "gamma_point",
    [ACTION_TEXT_LINE] = "text_line",
    [ACTION_TEXT_CLEAR] = "text_clear",
    [ACTION_USER_EDID] = "user_edid",
    NULL,
};

void board_spec_free(BoardSpec *spec) {
    if (spec)
        arena_free(&spec->arena);
    memory_free(spec);
}

bool port_names_equal(const char *a, const char *b) {
    char numbered[2][64];
    TEXT_FORMAT(numbered[0], "%s1", a);
    TEXT_FORMAT(numbered[1], "%s1", b);
    return name_equal(a, b) || name_equal(numbered[0], b) || name_equal(a, numbered[1]);
}

bool spec_find_port(const BoardSpec *spec, const char *name, int *port, Error *error) {
    for (int i = 0; i < spec->port_count; i++) {
        if (port_names_equal(spec->ports[i].name, name)) {
            *port = i;
            return true;
        }
    }
    NameHint hint = {.given = name};
    for (int i = 0; i < spec->port_count; i++)
        name_hint_add(&hint, spec->ports[i].name);
    hint.nearest = NULL; /* hdmi3 is no misspelling of hdmi1, and the list is short. */
    name_hint_fail(&hint, "port", error);
    return error_prefix(error, "on the %s", spec->title);
}

int spec_jumper_named(const BoardSpec *spec, const char *name) {
    for (int i = 0; i < spec->jumper_count; i++) {
        if (name_equal(spec->jumpers[i].name, name))
            return i;
    }
    return NONE;
}

bool spec_find_setting(const BoardSpec *spec, const char *name, int *setting, Error *error) {
    for (int i = 0; i < spec->setting_count; i++) {
        if (name_equal(spec->settings[i].name, name)) {
            *setting = i;
            return true;
        }
    }
    NameHint hint = {.given = name};
    for (int i = 0; i < spec->setting_count; i++)
        name_hint_add(&hint, spec->settings[i].name);
    return name_hint_fail(&hint, "setting", error);
}

static bool parse_switch_number(const BoardSpec *spec, const Jumper *jumper, const char *text,
                                int *switch_number, Error *error) {
    if (jumper->switch_count == 0)
        return error_set(error, "%s on the %s is a jumper, without numbered switches", jumper->name,
                         spec->title);
    char *end;
    long number = strtol(text, &end, 10);
    if (*end || number < 1 || number > jumper->switch_count)
        return error_set(error, "%s on the %s has positions 1 to %d", jumper->name, spec->title,
                         jumper->switch_count);
    *switch_number = (int)number;
    return true;
}

bool spec_find_jumper(const BoardSpec *spec, const char *name, int *jumper, int *switch_number,
                      Error *error) {
    char whole[48];
    size_t length = strcspn(name, ".-");
    TEXT_FORMAT(whole, "%.*s", (int)length, name);
    int found = spec_jumper_named(spec, whole);
    if (found != NONE) {
        *jumper = found;
        *switch_number = 0;
        return !name[length] || parse_switch_number(spec, &spec->jumpers[found], name + length + 1,
                                                    switch_number, error);
    }
    NameHint hint = {.given = whole};
    for (int i = 0; i < spec->jumper_count; i++)
        name_hint_add(&hint, spec->jumpers[i].name);
    name_hint_fail(&hint, "jumper", error);
    return error_prefix(error, "on the %s", spec->title);
}

int spec_family_member(const BoardSpec *spec, Role role, int element) {
    return element < spec->roles[role].count ? spec->roles[role].first + element : NONE;
}

int spec_role(const BoardSpec *spec, Role role) {
    return spec_family_member(spec, role, 0);
}

bool spec_ports_clash(const BoardSpec *spec, int a, int b) {
    return a != NONE && b != NONE && spec->ports[a].group &&
           spec->ports[a].group == spec->ports[b].group;
}

int spec_input_choice(const BoardSpec *spec, int port) {
    const Setting *input = &spec->settings[spec_role(spec, ROLE_INPUT)];
    for (int i = 0; i < input->choice_count; i++) {
        if (input->choices[i].meaning == port)
            return i;
    }
    return NONE;
}
