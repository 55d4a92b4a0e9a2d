/* The settings, as key presses and as serial bytes. */
#include "emu/diagnosis/advice_sheet.h"
#include "emu/sheet/key_presses.h"
#include "emu/sheet/parts/parts.h"
#include "io/json/read.h"

static void add_keys(Bytes *html, const KeyPresses *presses) {
    static const char *const legends[KEY_COUNT] = {"MENU", "SEL UP", "SEL DN",   "+",
                                                   "−",    "POWER",  "BRIGHTER", "DIMMER"};
    if (presses->count == 0) {
        html_add(html, "<span class=\"quiet\">The keys cannot set this</span>");
        return;
    }
    html_add(html, "<small>%s</small><br>", presses->path.text);
    for (const KeyRun *run = presses->runs; run < presses->runs + presses->count; run++) {
        html_add(html, "<span class=\"run\"><kbd>%s</kbd>", legends[run->key]);
        if (run->times > 1)
            html_add(html, "×%d", run->times);
        html_add(html, "</span> ");
    }
}

static void add_bytes(Bytes *html, const cJSON *command) {
    Bytes bytes = {0};
    Error error;
    Words hex;
    Text text = TEXT_IN(hex.text);
    bytes_parse(&bytes, json_get(command, "bytes")->valuestring, &error);
    for (size_t i = 0; i < bytes.length; i++)
        text_add(&text, "%s%02X", i ? " " : "", bytes.data[i]);
    html_add(html, "<code>%s</code>", hex.text);
    if (json_get(command, "assumed"))
        html_add(html, " <span class=\"mark\">assumed</span>");
    bytes_free(&bytes);
}

static void add_row(Bytes *html, Rig *trial, Assignment assignment, const cJSON *command) {
    const Setting *setting = &trial->board.spec->settings[assignment.setting];
    const Choice *choice = setting_choice(setting, assignment.value);
    KeyPresses presses = key_presses_make(trial, assignment);
    Words value;
    Text text = TEXT_IN(value.text);
    if (choice) {
        text_add(&text, "%s", choice->label);
    } else {
        setting_describe(&text, setting, assignment.value);
        text_add(&text, " %s", setting->unit ? setting->unit : "");
    }
    html_add(html, "<tr><td class=\"tick\"></td><td>%s</td><td><b>%s</b></td><td>", setting->label,
             value.text);
    add_keys(html, &presses);
    html_add(html, "</td><td>");
    if (command)
        add_bytes(html, command);
    else
        html_add(html, "<span class=\"quiet\">No command</span>");
    html_add(html, "</td></tr>\n");
}

void sheet_add_setting_table(const Sheet *sheet, const SettingList *settings,
                             const SettingList *before) {
    const BoardSpec *board = sheet->setup->board;
    Bytes *html = sheet->html;
    Setup start = *sheet->setup;
    start.settings = *before;
    Rig *trial = trial_with_source(&start);
    cJSON *commands = sheet_commands(board, settings);
    const cJSON *command = commands->child;
    html_add(html,
             "<table class=\"settings\">\n<thead><tr><th class=\"tick\"></th><th>Setting</th>"
             "<th>Value</th><th>On the keypad</th><th>Serial bytes, in hex</th></tr></thead>\n");
    for (int i = 0; i < settings->count; i++) {
        bool has_command = protocol_command_for(board, settings->of[i].setting) != NULL;
        add_row(html, trial, settings->of[i], has_command ? command : NULL);
        command = has_command ? command->next : command;
    }
    for (; command; command = command->next) {
        html_add(html, "<tr><td class=\"tick\"></td><td colspan=\"3\">Last, %s</td><td>",
                 json_get(command, "meaning")->valuestring);
        add_bytes(html, command);
        html_add(html, "</td></tr>\n");
    }
    html_add(html, "</table>\n");
    json_delete(commands);
    trial_free(trial);
}

void sheet_add_settings(const Sheet *sheet) {
    const BoardSpec *board = sheet->setup->board;
    if (sheet->plan->settings.count == 0) {
        html_add(sheet->html,
                 "<p>The factory's settings are right. There is nothing to set.</p>\n");
        return;
    }
    html_add(sheet->html,
             "<p class=\"lead\">Make these in order, by the keys or by the bytes. The keys are "
             "counted from the factory's settings and a closed menu, with a picture coming in on "
             "%s. The bytes go to %s at %d baud, 8N1, with nothing after them; the board's reply "
             "begins with the same bytes. Neither way needs the panel, but with it "
             "you can follow the menu.</p>\n",
             board->ports[trial_card_port(sheet->setup)].label,
             board->serial_port_count ? board->serial_ports->name : "the serial port", board->baud);
    sheet_add_setting_table(sheet, &sheet->plan->settings, &(SettingList){.count = 0});
}
