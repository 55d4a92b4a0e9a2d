#include "emu/cli/live_options.h"

#include <string.h>

#include "emu/cli/sends.h"

const Option live_options[] = {
    {"pty", "LINK", .help = "Make a symlink to the board's pty"},
    {"second-pty", "LINK", .help = "The same for its second RS-232 port, if it has one"},
    {"any-baud", .help = "Understand a client whatever rate it sets"},
    {"serial", "DEVICE", .help = "Put the board on a real serial port too"},
    {"tcp", "[HOST:]PORT", .help = "Take the raw command stream over TCP"},
    {"rfc2217", "[HOST:]PORT", .help = "Serve the RS-232 port over RFC 2217, with its framing"},
    {"http", "[HOST:]PORT", .help = "Serve the board's browser page, if it has one"},
    {"control", "SOCKET", .help = "Take steps, one a line, on a Unix socket"},
    {"update", .help = "Let golden steps write the images that are missing or have changed"},
    {"out", "DIR", .help = "Write the pictures of a failed golden step here"},
    {"record", "FILE", .help = "Save what happens as a scenario, on exit"},
    {"speed", "FACTOR|max", .help = "Run faster or slower; max skips the board's waits"},
    {"log", "FILE", .help = "Append the traffic log to a file; - is stderr"},
    {"quiet", .help = "Print no traffic log"},
    {0},
};

/* What one live rig makes of the options. */
typedef struct {
    const Arguments *arguments;
    int index, count;
} Share;

/* NULL when the option is not given. `own` says whether it is given once for each rig. */
static const char *shared_value(Share share, const char *name, bool *own) {
    const char *mine = NULL;
    int given = 0;
    int cursor = 0;
    for (const char *value; (value = option_next(share.arguments, name, &cursor)); given++)
        mine = given == share.index ? value : mine;
    *own = given == share.count || share.count == 1;
    return given == share.count ? mine : option_value(share.arguments, name);
}

static bool check_shares(const Arguments *arguments, int count, Error *error) {
    static const char *const names[] = {"pty",  "second-pty", "serial", "tcp",
                                        "http", "control",    "record", "rfc2217"};
    for (int i = 0; count > 1 && i < COUNT_OF(names); i++) {
        int given = 0;
        for (int cursor = 0; option_next(arguments, names[i], &cursor);)
            given++;
        if (given > 1 && given != count)
            return error_set(error,
                             "--%s is given %d times for %d rigs; give it once, or once for "
                             "each",
                             names[i], given, count);
    }
    return true;
}

/* A path that several rigs share gets each one's number: in the place of {n}, or at its end. */
static Path shared_path(Share share, const char *name) {
    Path path = {""};
    bool own;
    const char *value = shared_value(share, name, &own);
    if (!value)
        return path;
    const char *mark = strstr(value, "{n}");
    const char *ending = strcmp(name, "record") == 0 ? strstr(value, ".json") : NULL;
    const char *place = mark ? mark : ending ? ending : value + strlen(value);
    if (own && !mark)
        TEXT_FORMAT(path.text, "%s", value);
    else
        TEXT_FORMAT(path.text, "%.*s%d%s", (int)(place - value), value, share.index + 1,
                    mark ? mark + strlen("{n}") : place);
    return path;
}

/* Rigs that share a port number count up from it. */
static bool shared_address(Share share, const char *name, NetworkPlan *plan, Error *error) {
    bool own;
    const char *value = shared_value(share, name, &own);
    plan->wanted = value != NULL;
    if (!value)
        return true;
    if (!socket_parse_address(value, &plan->address, error))
        return error_prefix(error, "--%s", name);
    plan->address.port += !own && plan->address.port ? share.index : 0;
    return plan->address.port <= 65535 ||
           error_set(error, "--%s: the rigs' ports would pass 65535", name);
}

static bool plan_rig(Share share, const BoardSpec *spec, RigPlan *plan, Error *error) {
    plan->pty = shared_path(share, "pty");
    plan->second_pty = shared_path(share, "second-pty");
    plan->serial = shared_path(share, "serial");
    plan->control = shared_path(share, "control");
    plan->recording = shared_path(share, "record");
    return shared_address(share, "tcp", &plan->tcp, error) &&
           shared_address(share, "http", &plan->http, error) &&
           shared_address(share, "rfc2217", &plan->rfc2217, error) &&
           sends_from_arguments(spec, share.arguments, &plan->sends, error);
}

static bool read_speed(const Arguments *arguments, int *speed, Error *error) {
    const char *text = option_value(arguments, "speed");
    if (speed_parse(text ? text : "1", speed) && *speed != SPEED_STOPPED)
        return true;
    return error_set(error, "--speed: '%.40s' is neither a factor from 0.001 to 10000 nor 'max'",
                     text);
}

static void plan_log(LivePlan *plan, const Arguments *arguments, LogDetail usual) {
    const char *path = option_value(arguments, "log");
    plan->log = path && strcmp(path, "-") != 0 ? path : NULL;
    plan->log_detail = path                               ? LOG_EVERYTHING
                       : option_value(arguments, "quiet") ? LOG_NOTHING
                                                          : usual;
}

Live *live_from_arguments(Rig **rigs, int count, const Arguments *arguments, LiveDefaults defaults,
                          Error *error) {
    LivePlan plan = {
        .rigs = NEW_ARRAY(RigPlan, count),
        .any_baud = option_value(arguments, "any-baud"),
        .updates_goldens = option_value(arguments, "update"),
        .out = option_value(arguments, "out"),
        .always_records = defaults.records,
    };
    plan_log(&plan, arguments, defaults.to_stderr);
    bool planned =
        check_shares(arguments, count, error) && read_speed(arguments, &plan.speed, error);
    for (int i = 0; planned && i < count; i++)
        planned =
            plan_rig((Share){arguments, i, count}, rigs[i]->config.spec, &plan.rigs[i], error);
    if (defaults.control && !*plan.rigs[0].control.text)
        TEXT_FORMAT(plan.rigs[0].control.text, "%s", defaults.control);
    for (int i = 0; !planned && i < count; i++) {
        rig_free(rigs[i]);
        bytes_list_free(&plan.rigs[i].sends);
    }
    Live *live = planned ? live_new(rigs, count, &plan, error) : NULL;
    memory_free(plan.rigs);
    return live;
}
