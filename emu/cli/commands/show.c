#include "core/firmware/settings.h"
#include "core/spec/port.h"
#include "emu/cli/console.h"
#include "emu/cli/rig_options.h"
#include "emu/diagnosis/findings.h"
#include "emu/rig_file/write.h"
#include "emu/state/state.h"

static void print_jumpers(const Rig *rig) {
    const BoardSpec *spec = rig->config.spec;
    print_out("\nJumpers\n");
    for (int i = 0; i < spec->jumper_count; i++) {
        const Jumper *jumper = &spec->jumpers[i];
        int state = rig->config.wiring.jumpers.state[i];
        const Position *position =
            jumper->switch_count ? NULL : field_position(jumper->fields, state);
        char name[64];
        Text text = TEXT_IN(name);
        jumper_describe(&text, jumper, state);
        print_out("  %-5s %-11s %s%s%s\n", jumper->name, name, jumper->purpose,
                  position ? " - " : "", position ? position->meaning : "");
    }
}

static void print_inputs(const Rig *rig) {
    const BoardSpec *spec = rig->config.spec;
    print_out("\nInputs\n");
    for (int port = 0; port < spec->port_count; port++) {
        const InputConfig *input = &rig->config.inputs[port];
        if (input->source)
            print_out("  %-11s %s@%s%s\n", spec->ports[port].name, input->source, input->mode.name,
                      port == board_selected_port(&rig->board) ? " (selected)" : "");
    }
}

static void print_changed_settings(const Rig *rig) {
    const BoardSpec *spec = rig->config.spec;
    const char *heading = "\nSettings that are not the factory's\n";
    for (int i = 0; i < spec->setting_count; i++) {
        const Setting *setting = &spec->settings[i];
        int value = settings_get(&rig->board, i);
        if (value == min_int(setting->factory_value, settings_range(&rig->board, i).max))
            continue;
        char name[64];
        Text text = TEXT_IN(name);
        setting_describe(&text, setting, value);
        print_out("%s  %-19s %s\n", heading, setting->name, name);
        heading = "";
    }
}

static void print_rig(const Rig *rig) {
    const RigConfig *config = &rig->config;
    const Output *output = &rig->board.power.output;
    char mode[48];
    Text text = TEXT_IN(mode);
    Timing timing = output_link_timing(output);
    timing_describe(&text, &timing);
    print_out("Board   %s, on %s V\n", config->spec->title,
              words_milli(config->wiring.supply_mv).text);
    print_out("Panel   %s (%dx%d)\n", config->panel.name, config->panel.width,
              config->panel.height);
    if (output->drives)
        print_out("Output  %s on %s, %d bits\n", mode,
                  words_channels(output->link.type, output->link.channels).text, output->link.bits);
    else
        print_out("Output  none\n");
    for (int i = 0; accessory_names[i]; i++) {
        if (board_has(&rig->board, (Accessory)i))
            print_out("Add-on  %s\n", accessory_names[i]);
    }
    print_inputs(rig);
    print_jumpers(rig);
    print_changed_settings(rig);
}

static int run_show(const Arguments *arguments) {
    Error error;
    Rig *rig = rig_settled_from_arguments(arguments, &error);
    if (!rig)
        return print_failure(&error);
    const char *path = option_value(arguments, "state");
    cJSON *tree = NULL;
    if (path)
        tree = state_get(rig, name_equal(path, "all") ? "" : path, &error);
    else if (option_value(arguments, "json"))
        tree = rig_config_to_json(&rig->config);
    else
        print_rig(rig);
    rig_free(rig);
    if (tree)
        print_json(tree);
    return tree || !path ? EXIT_FINE : print_failure(&error);
}

static const Option options[] = {
    {"json", .help = "Print a rig file, with the panel written out"},
    {"state", "PATH|all", "Print the settled state that `expect` sees instead", 0},
    {0},
};

const Subcommand show_command = {
    .name = "show",
    .usage = "[RIG] [--json]",
    .summary = "Print the rig with every default filled in",
    .example = "dvemu show --board svx-4096 --json\ndvemu show --send F7 --state osd\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run_show,
};
