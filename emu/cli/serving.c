#include "emu/cli/serving.h"

#include <stdio.h>
#include <stdlib.h>

#include "emu/cli/arguments.h"
#include "emu/cli/console.h"
#include "io/host/signals.h"

/* Each kind of address, by its name on stdout and in the command's environment. */
static const struct {
    const char *label, *variable;
    size_t offset;
} address_kinds[] = {
    {"pty", "DVEMU_PORT", offsetof(Addresses, pty)},
    {"second-pty", "DVEMU_SECOND_PORT", offsetof(Addresses, second_pty)},
    {"tcp", "DVEMU_TCP", offsetof(Addresses, tcp)},
    {"rfc2217", "DVEMU_RFC2217", offsetof(Addresses, rfc2217)},
    {"http", "DVEMU_HTTP", offsetof(Addresses, http)},
    {"control", "DVEMU_CONTROL", offsetof(Addresses, control)},
};

static const char *address_of(const Live *live, int live_rig, int kind) {
    return (const char *)&live_rig_at(live, live_rig)->addresses + address_kinds[kind].offset;
}

void serve_announce(const Live *live) {
    for (int i = 0; i < live_count(live); i++) {
        const BoardSpec *spec = live_rig_at(live, i)->rig->config.spec;
        print_out("board %s, %d baud\n", spec->title, spec->baud);
        for (int kind = 0; kind < COUNT_OF(address_kinds); kind++) {
            if (*address_of(live, i, kind))
                print_out("%s %s\n", address_kinds[kind].label, address_of(live, i, kind));
        }
    }
    print_out("ready\n");
    fflush(stdout);
}

void serve_export_addresses(const Live *live) {
    setenv("DVEMU_BOARD", live_rig_at(live, 0)->rig->config.board_name, true);
    for (int i = 0; i < live_count(live); i++) {
        for (int kind = 0; kind < COUNT_OF(address_kinds); kind++) {
            const char *address = address_of(live, i, kind);
            char numbered[48];
            TEXT_FORMAT(numbered, "%s_%d", address_kinds[kind].variable, i + 1);
            if (*address)
                setenv(numbered, address, true);
            if (*address && i == 0)
                setenv(address_kinds[kind].variable, address, true);
        }
    }
}

int serve_until_stopped(Live *live, int signals) {
    Error error;
    serve_announce(live);
    while (!signals_take(signals).number) {
        Duration idle = live_work(live);
        if (live_failed(live, &error))
            return *error.message ? print_failure(&error) : EXIT_FINE;
        live_wait(live, idle, signals);
    }
    return EXIT_FINE;
}
