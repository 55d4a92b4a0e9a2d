#include "emu/cli/sends.h"

#include "core/protocol/named_command.h"

bool sends_from_arguments(const BoardSpec *spec, const Arguments *arguments, BytesList *sends,
                          Error *error) {
    int cursor = 0;
    for (const char *words; (words = option_next(arguments, "send", &cursor));) {
        if (!bytes_or_command_parse(spec, words, bytes_list_add(sends), error))
            return error_prefix(error, "--send");
    }
    return true;
}
