#include "emu/diagnosis/advice_sheet.h"

#include "core/protocol/protocol.h"

bool sheet_has_jumper(const Setup *advised, int jumper) {
    if (jumper == advised->board->timings.jumper)
        return !setup_awaits_dip_setting(advised);
    return advised->wiring.jumpers.state[jumper] != JUMPER_UNSET;
}

const char *sheet_assumption(const Setup *advised, int jumper) {
    const Jumper *header = &advised->board->jumpers[jumper];
    bool bears = true;
    for (int f = 0; f < header->field_count; f++) {
        if (field_sets_any(&header->fields[f], STRAP_BIT(STRAP_SERIAL_SUPPLY_HALVED)))
            bears = advised->panel.link == LINK_VBYONE;
        else if (field_sets_any(&header->fields[f], STRAP_BIT(STRAP_PINS_HIGH)))
            bears =
                advised->panel.link == LINK_VBYONE ||
                (advised->panel.pins_high | advised->panel.pins_low || advised->panel.option_count);
    }
    return bears ? header->assumed : NULL;
}

cJSON *sheet_jumpers(const Setup *advised) {
    const BoardSpec *board = advised->board;
    cJSON *jumpers = json_new_object();
    for (int j = 0; j < board->jumper_count; j++) {
        char position[64];
        Text text = TEXT_IN(position);
        jumper_describe(&text, &board->jumpers[j], advised->wiring.jumpers.state[j]);
        if (sheet_has_jumper(advised, j))
            json_add_text(jumpers, board->jumpers[j].name, position);
    }
    return jumpers;
}

SettingList sheet_settings(const Setup *advised) {
    bool stored = setup_uses_stored_timing(advised);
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
    if (command->assumed)
        text_add(&text, " (this code is assumed)");
    text = TEXT_IN(notation);
    protocol_describe_opcode(&text, command->opcodes);
    text_add(&text, "%s", bytes.length ? " " : "");
    bytes_describe(&text, bytes.data, bytes.length);
    bytes_free(&bytes);
    cJSON *item = json_new_object();
    json_add_text(item, "bytes", notation);
    json_add_text(item, "meaning", meaning);
    if (command->assumed)
        json_add_bool(item, "assumed", true);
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
