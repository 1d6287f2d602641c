/* Copies and formats strings in regions. They come from the span of bytes, with no padding. */
#include "os/interface.h"
#include "os/stop.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static char *copy_text(region r, const char *text, size_t length) {
    char *copy = __rc_alloc_bytes(r, length + 1, 1, false);
    copy[length] = '\0';
    return memcpy(copy, text, length);
}

char *rstrdup(region r, const char *text) {
    return copy_text(r, text, strlen(text));
}

char *rstrndup(region r, const char *text, size_t limit) {
    return copy_text(r, text, strnlen(text, limit));
}

char *rvsprintf(region r, const char *format, va_list arguments) {
    char buffer[256];
    va_list first_try;
    va_copy(first_try, arguments);
    int length = vsnprintf(buffer, sizeof buffer, format, first_try);
    va_end(first_try);
    if (length < 0 && errno == EOVERFLOW)
        rgn_size_overflow();
    if (length < 0 && errno == ENOMEM)
        rgn_out_of_memory();
    if (length < 0)
        rgn_stop(NULL, "rsprintf cannot format \"%s\": %s", format, strerror(errno));
    if ((size_t)length < sizeof buffer)
        return copy_text(r, buffer, (size_t)length);
    char *text = __rc_alloc_bytes(r, (size_t)length + 1, 1, false);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *rsprintf(region r, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = rvsprintf(r, format, arguments);
    va_end(arguments);
    return text;
}
