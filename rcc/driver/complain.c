/* Prints the driver's errors, one line each, whatever characters the file names in them hold. */
#include "driver/complain.h"

#include "support/colour.h"
#include "support/diagnostic.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool complain(const char *format, ...) {
    char message[3 * PATH_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    colour_set(COLOUR_PLACE);
    fputs("rcc: ", stderr);
    colour_print_severity(COLOUR_ERROR);
    print_as_text(message);
    fputc('\n', stderr);
    return false;
}

bool complain_cannot(const char *action, const char *path) {
    return complain("cannot %s '%s': %s", action, path, strerror(errno));
}
