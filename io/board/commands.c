/* Operations, and the tables that run them from outside: commands, the remote and DDC/CI. */
#include <ctype.h>
#include <string.h>

#include "core/protocol/protocol.h"
#include "io/board/reader.h"

/* A name with a star stands for the whole family. */
static void add_settings(BoardReader *reader, const cJSON *node, Assignment *assignments,
                         int *count) {
    const char *name = json_text(reader->json, node, "");
    int before = *count;
    for (int i = 0; i < reader->spec->setting_count && *count < MAX_SETTINGS; i++) {
        if (name_equal(reader->settings[i].name, name) ||
            name_equal(reader->declarations[i].shared->string, name))
            assignments[(*count)++].setting = i;
    }
    if (*count == before)
        reader_setting(reader, node, name);
}

Operation reader_operation(BoardReader *reader, const cJSON *node) {
    Json *json = reader->json;
    Operation operation = {
        .key = (Key)json_enum(json, json_get(node, "key"), key_names, "key", 0),
        .reply = reader_text(reader, json_get(node, "reply"), ""),
    };
    Action implied = json_get(node, "set")     ? ACTION_SET
                     : json_get(node, "key")   ? ACTION_KEY
                     : json_get(node, "reply") ? ACTION_REPLY
                                               : ACTION_NONE;
    operation.action =
        (Action)json_enum(json, json_get(node, "do"), action_names, "action", (int)implied);

    Assignment assignments[MAX_SETTINGS] = {{0}};
    JSON_EACH (item, json_get(node, "settings"))
        add_settings(reader, item, assignments, &operation.setting_count);
    MEMBERS_OF (member, reader_map(reader, json_get(node, "set"), 1, MAX_ENTRIES)) {
        int setting = reader_setting(reader, member, member->string);
        if (setting != NONE && operation.setting_count < MAX_SETTINGS)
            assignments[operation.setting_count++] =
                (Assignment){setting, reader_value(reader, member, setting)};
    }
    operation.settings = memcpy(READER_ARRAY(reader, Assignment, operation.setting_count),
                                assignments, (size_t)operation.setting_count * sizeof(Assignment));
    bool on_settings = operation.action >= ACTION_SET && operation.action <= ACTION_CHECKSUM;
    if (on_settings && operation.setting_count == 0)
        json_fail(json, node, "this action needs \"settings\"");
    return operation;
}

/* `offset` is added to the last byte. */
static Opcode read_opcode(BoardReader *reader, const cJSON *node, int offset) {
    Bytes bytes = {0};
    json_bytes(reader->json, node, &bytes);
    Opcode opcode = {.length = (int)(bytes.length > MAX_OPCODE ? 0 : bytes.length)};
    bool sound = opcode.length > 0;
    for (int i = 0; i < opcode.length; i++) {
        int byte = bytes.data[i] + (i == opcode.length - 1 ? offset : 0);
        opcode.bytes[i] = (uint8_t)byte;
        sound &= byte <= UINT8_MAX && (byte >= COMMAND_START) == (i == 0);
    }
    bytes_free(&bytes);
    if (!sound)
        json_fail(reader->json, node,
                  "a command is 1 to %d bytes, of which the first and no other is from 80 up",
                  MAX_OPCODE);
    return opcode;
}

static void read_opcodes(BoardReader *reader, const cJSON *node, int offset, Command *command) {
    enum { MOST_SPELLINGS = 8 };
    const ControlsSpec *controls = &reader->spec->controls;
    if (cJSON_IsArray(node) && !reader_list(reader, node, 1, MOST_SPELLINGS))
        return;
    Opcode *opcodes = READER_ARRAY(reader, Opcode, json_count(node));
    command->opcodes = opcodes;
    JSON_EACH (item, node) {
        Opcode opcode = opcodes[command->opcode_count++] = read_opcode(reader, item, offset);
        for (const Command *other = controls->commands; other < command; other++) {
            for (int i = 0; i < other->opcode_count; i++) {
                if (memcmp(&other->opcodes[i], &opcode, sizeof(opcode)) == 0)
                    json_fail(reader->json, item, "%s has the same bytes", other->name);
            }
        }
    }
}

static void check_width(BoardReader *reader, const cJSON *node, const Command *command) {
    const Setting *setting = command->values;
    for (int i = 0; i < setting->choice_count; i++) {
        const char *code = setting->choices[i].code;
        int length = 0;
        while (code && isalnum((unsigned char)code[length]))
            length++;
        if (code ? code[length] || length != command->digits
                 : setting->is_list && !setting_code(setting, setting->choices[i].value))
            json_fail(reader->json, node, "'%s' needs a code of %d letters or digits",
                      setting->choices[i].name, command->digits);
    }
    int64_t room = 1;
    for (int i = 0; i < command->digits; i++)
        room *= command->format == DIGITS_DECIMAL ? 10 : 16;
    if (!setting->is_list &&
        setting_max(setting) >= room / (command->format == DIGITS_SIGNED_HEX ? 2 : 1))
        json_fail(reader->json, node, "%d does not fit in %d digits", setting_max(setting),
                  command->digits);
}

static const Setting *pixel_values(BoardReader *reader, const Setting *setting) {
    static const Span widths = {0, 4095, 1};
    Setting *values = READER_ARRAY(reader, Setting, 1);
    *values = (Setting){.name = setting->name,
                        .label = setting->label,
                        .unit = "",
                        .spans = &widths,
                        .span_count = 1};
    return values;
}

static void read_setting_command(BoardReader *reader, int index, Command *command) {
    Json *json = reader->json;
    const Setting *setting = &reader->settings[index];
    const Declaration *declaration = &reader->declarations[index];
    const char *first_code = setting->is_list ? setting->choices[0].code : NULL;
    *command = (Command){
        .name = setting->name,
        .label = setting->label,
        .setting = index,
        .digits = json_int(json, declared(declaration, "digits"), 1, 6,
                           first_code ? clamp_int((int)strlen(first_code), 1, 6) : 2),
        .format = (DigitFormat)json_enum(json, declared(declaration, "format"),
                                         JSON_KEYS("hex", "signed-hex", "decimal"), "format", 0),
        .forms =
            reader_text(reader, declared(declaration, "forms"), setting->is_list ? "r?" : "+-r?"),
    };
    command->acts = reader_condition(reader, declared(declaration, "command_acts"));
    command->counts_pixels = json_bool(json, declared(declaration, "counts_pixels"), false);
    command->values = command->counts_pixels ? pixel_values(reader, setting) : setting;
    if (command->counts_pixels && setting->is_list)
        json_fail(json, declared(declaration, "counts_pixels"), "this needs a \"range\"");
    if (command->forms[strspn(command->forms, "+-=r?mnio")])
        json_fail(json, declared(declaration, "forms"), "the forms are + - = r ? m n i o");
    const cJSON *node = declared(declaration, "command");
    read_opcodes(reader, node, json_get(declaration->own, "command") ? 0 : declaration->element,
                 command);
    check_width(reader, node, command);
}

static void read_operation_command(BoardReader *reader, const cJSON *node, Command *command) {
    Json *json = reader->json;
    json_object(json, node, JSON_KEYS("label", "command", "reports", "assumed", OPERATION_KEYS));
    *command = (Command){
        .name = arena_copy_text(&reader->spec->arena, node->string),
        .label = reader_text(reader, json_get(node, "label"), node->string),
        .setting = NONE,
        .forms = "",
        .operation = reader_operation(reader, node),
        .reports = json_bool(json, json_get(node, "reports"), false),
        .assumed = json_bool(json, json_get(node, "assumed"), false),
    };
    if (command->operation.action == ACTION_NONE)
        json_fail(json, node, "\"do\" is missing");
    read_opcodes(reader, json_need(json, node, "command"), 0, command);
}

void read_commands(BoardReader *reader, const cJSON *root) {
    ControlsSpec *controls = &reader->spec->controls;
    const cJSON *entries = reader_map(reader, json_get(root, "commands"), 0, MAX_ENTRIES);
    Command *commands =
        READER_ARRAY(reader, Command, reader->spec->setting_count + cJSON_GetArraySize(entries));
    controls->commands = commands;
    for (int i = 0; i < reader->spec->setting_count; i++) {
        if (declared(&reader->declarations[i], "command"))
            read_setting_command(reader, i, &commands[controls->command_count++]);
    }
    MEMBERS_OF (entry, entries)
        read_operation_command(reader, entry, &commands[controls->command_count++]);
}

static void read_ddc_control(BoardReader *reader, const cJSON *node, DdcControl *control) {
    Json *json = reader->json;
    json_object(json, node, JSON_KEYS("setting", "values", OPERATION_KEYS));
    int code =
        strlen(node->string) == 2 ? protocol_read_hex((const uint8_t *)node->string, 2) : NONE;
    if (code == NONE)
        json_fail(json, node, "this key must be a VCP code in two hex digits");
    const cJSON *name = json_get(node, "setting");
    *control = (DdcControl){
        .code = (uint8_t)code,
        .setting = name ? reader_setting(reader, name, json_text(json, name, "")) : NONE,
        .operation = reader_operation(reader, node),
    };
    if (control->setting == NONE || !reader->settings[control->setting].is_list)
        return;
    int count = reader->settings[control->setting].choice_count;
    int *values = READER_ARRAY(reader, int, count);
    control->values = values;
    MEMBERS_OF (item, reader_list(reader, json_need(json, node, "values"), count, count))
        *values++ = json_int(json, item, 0, UINT8_MAX, 0);
}

void read_remote_controls(BoardReader *reader, const cJSON *root) {
    Json *json = reader->json;
    ControlsSpec *controls = &reader->spec->controls;
    const cJSON *entries = reader_map(reader, json_get(root, "remote"), 0, MAX_ENTRIES);
    RemoteKey *keys = READER_ARRAY(reader, RemoteKey, cJSON_GetArraySize(entries));
    MEMBERS_OF (entry, entries) {
        json_object(json, entry,
                    JSON_KEYS("only_without_menu", "only_while_choosing", "works", OPERATION_KEYS));
        keys[controls->remote_key_count++] = (RemoteKey){
            .name = arena_copy_text(&reader->spec->arena, entry->string),
            .operation = reader_operation(reader, entry),
            .only_without_menu = json_bool(json, json_get(entry, "only_without_menu"), false),
            .only_while_choosing = json_bool(json, json_get(entry, "only_while_choosing"), false),
            .works = reader_condition(reader, json_get(entry, "works")),
        };
    }
    controls->remote = keys;

    entries = reader_map(reader, json_get(root, "ddc"), 0, 64);
    DdcControl *ddc = READER_ARRAY(reader, DdcControl, cJSON_GetArraySize(entries));
    MEMBERS_OF (entry, entries)
        read_ddc_control(reader, entry, &ddc[controls->ddc_count++]);
    controls->ddc = ddc;
}
