#include <stdlib.h>
#include <string.h>

#include "core/protocol/named_command.h"
#include "io/board/file.h"
#include "io/ports/socket.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static BoardSpec *spec;
    Error error;
    if (!spec)
        spec = board_load(NULL, "svx-4096", &error);
    char *words = memcpy(memory_alloc(size + 1, 1), data, size);
    Bytes bytes = {0};
    SocketAddress address;
    named_command_parse(spec, words, &bytes, &error);
    char hint[128];
    Text text = TEXT_IN(hint);
    command_add_hint(&text, spec, data, size);
    socket_parse_address(words, &address, &error);
    bytes_free(&bytes);
    free(words);
    return 0;
}
