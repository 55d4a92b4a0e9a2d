#include "emu/diagnosis/advice_sheet.h"

#include "core/protocol/protocol.h"

bool sheet_has_jumper(const Setup *advised, int jumper) {
    const Jumper *header = &advised->board->jumpers[jumper];
    bool serial = advised->panel.link == LINK_VBYONE || advised->panel.link == LINK_EDP;
    bool picks_a_rail = serial && header->field_count > 0 &&
                        field_sets_any(&header->fields[0], STRAP_BIT(STRAP_SERIAL_RAIL));
    return advised->wiring.jumpers.state[jumper] != JUMPER_UNSET &&
           !(picks_a_rail && advised->panel.supply_mv == UNKNOWN);
}

SettingList sheet_settings(const Setup *advised) {
    TimingChoice choice = timing_choice_of(advised->board, &advised->wiring.jumpers);
    bool stored = choice.timing_class && choice.timing_class->stored;
    SettingList list = {.count = 0};
    for (int i = 0; i < advised->settings.count; i++) {
        Assignment assignment = advised->settings.of[i];
        const Setting *setting = &advised->board->settings[assignment.setting];
        if (setting->role == ROLE_TIMING ? stored : assignment.value != setting->factory_value)
            list.of[list.count++] = assignment;
    }
    return list;
}

static void add_command(cJSON *list, const BoardSpec *board, const Command *command,
                        const Assignment *assignment) {
    char notation[128];
    char meaning[128];
    Bytes bytes = {0};
    Text text = TEXT_IN(meaning);
    if (assignment) {
        const Setting *setting = &board->settings[assignment->setting];
        protocol_add_value(&bytes, board, command, assignment->value);
        text_add(&text, "%s = ", setting->name);
        setting_describe(&text, setting, assignment->value);
    } else {
        text_add(&text, "save them; then switch the board off and on");
    }
    text = TEXT_IN(notation);
    protocol_describe_opcode(&text, command->opcodes);
    text_add(&text, "%s", bytes.length ? " " : "");
    bytes_describe(&text, bytes.data, bytes.length);
    bytes_free(&bytes);
    cJSON *item = json_new_object();
    json_add_text(item, "bytes", notation);
    json_add_text(item, "meaning", meaning);
    json_append(list, item);
}

static bool commits_any(const Operation *operation, const SettingList *settings) {
    for (int i = 0; operation->action == ACTION_COMMIT && i < operation->setting_count; i++) {
        for (int s = 0; s < settings->count; s++) {
            if (settings->of[s].setting == operation->settings[i].setting)
                return true;
        }
    }
    return false;
}

cJSON *sheet_commands(const BoardSpec *board, const SettingList *settings) {
    cJSON *list = json_new_list();
    for (int i = 0; i < settings->count; i++) {
        const Command *command = protocol_command_for(board, settings->of[i].setting);
        if (command)
            add_command(list, board, command, &settings->of[i]);
    }
    for (int i = 0; i < board->controls.command_count; i++) {
        if (commits_any(&board->controls.commands[i].operation, settings))
            add_command(list, board, &board->controls.commands[i], NULL);
    }
    return list;
}
