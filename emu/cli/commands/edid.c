#include "core/spec/edid.h"
#include "core/spec/port.h"
#include "emu/cli/console.h"
#include "emu/cli/rig_options.h"
#include "io/host/file.h"

static bool write_edid(const Rig *rig, const char *port_name, const char *path, Error *error) {
    const Board *board = &rig->board;
    int port = board_selected_port(board);
    if (port_name && !spec_find_port(board->spec, port_name, &port, error))
        return error_prefix(error, "--port");
    if (!port_has_edid(&board->spec->ports[port]))
        return error_set(error, "%s has no EDID; only VGA, DVI, HDMI and DisplayPort have one",
                         board->spec->ports[port].name);
    Edid edid = board->store.edids[port];
    if (edid.blocks == 0)
        edid = edid_for_port(board->spec, port, &board->power.output.timing);
    return file_replace(path, edid.bytes, (size_t)edid.blocks * EDID_BLOCK, error);
}

static int run_edid(const Arguments *arguments) {
    Error error;
    const char *path = option_needed(arguments, "output", &error);
    Rig *rig = path ? rig_settled_from_arguments(arguments, &error) : NULL;
    bool written = rig && write_edid(rig, option_value(arguments, "port"), path, &error);
    rig_free(rig);
    return written ? EXIT_FINE : print_failure(&error);
}

static const Option options[] = {
    {"port", "PORT", "The input port (default: the selected one)", 0},
    {"output", "OUT.bin", "The file to write", 'o'},
    {0},
};

const Subcommand edid_command = {
    .name = "edid",
    .usage = "[RIG] --port PORT -o OUT.bin",
    .summary = "Write the EDID that a source would read",
    .details = "Its preferred timing follows the DIP switches.\n",
    .example = "dvemu edid --panel generic-1024x768 --port hdmi1 -o hdmi1.bin\n",
    .options = {options, rig_options},
    .max_operands = 1,
    .run = run_edid,
};
