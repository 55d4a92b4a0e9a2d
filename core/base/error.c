#include "core/base/error.h"

#include <stdarg.h>

#include "core/base/text.h"

bool error_set(Error *error, const char *format, ...) {
    Text text = TEXT_IN(error->message);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    return false;
}

bool error_prefix(Error *error, const char *format, ...) {
    Error cause = *error;
    Text text = TEXT_IN(error->message);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    text_add(&text, ": %s", cause.message);
    return false;
}
