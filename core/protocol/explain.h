/* Serial traffic in words, for logs and failure messages. The text is printable ASCII. */
#pragma once

#include "core/protocol/protocol.h"

/* "set brightness to 75" */
void explain_request(Text *text, const BoardSpec *spec, const Request *request);
/* "brightness = 75", from what follows the echo. */
void explain_answer(Text *text, const BoardSpec *spec, const Request *request,
                    const uint8_t *answer, size_t length);

/* The same for any bytes that a host or a board may send, with "; " between commands. */
void explain_commands(Text *text, const BoardSpec *spec, const uint8_t *bytes, size_t length);
void explain_replies(Text *text, const BoardSpec *spec, const uint8_t *bytes, size_t length);
