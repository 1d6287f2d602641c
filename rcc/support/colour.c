#include "support/colour.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef enum When { WHEN_ON_TERMINAL, WHEN_ALWAYS, WHEN_NEVER } When;

static const struct {
    const char *flag;
    When when;
} flags[] = {
    {"-fdiagnostics-color=auto", WHEN_ON_TERMINAL}, {"-fdiagnostics-color=always", WHEN_ALWAYS},
    {"-fdiagnostics-color", WHEN_ALWAYS},           {"-fcolor-diagnostics", WHEN_ALWAYS},
    {"-fdiagnostics-color=never", WHEN_NEVER},      {"-fno-diagnostics-color", WHEN_NEVER},
    {"-fno-color-diagnostics", WHEN_NEVER},         {"-fdiagnostics-plain-output", WHEN_NEVER},
};

static const struct {
    const char *severity, *attributes;
} colours[] = {
    [COLOUR_PLAIN] = {NULL, "0"},       [COLOUR_PLACE] = {NULL, "1"},
    [COLOUR_ERROR] = {"error", "1;31"}, [COLOUR_WARNING] = {"warning", "1;35"},
    [COLOUR_NOTE] = {"note", "1;36"},   [COLOUR_REMARK] = {"remark", "1;34"},
};

/* Like stderr itself, this belongs to the process. */
static When when = WHEN_ON_TERMINAL;

void colour_read_flag(const char *word) {
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
        if (strcmp(word, flags[i].flag) == 0)
            when = flags[i].when;
}

static bool terminal_has_colour(void) {
    const char *terminal = getenv("TERM");
    return terminal && *terminal && strcmp(terminal, "dumb") != 0 && isatty(STDERR_FILENO);
}

static bool user_declines(void) {
    const char *value = getenv("NO_COLOR");
    return value && *value;
}

bool colour_must_restrain_compiler(void) {
    return when == WHEN_ON_TERMINAL && user_declines() && terminal_has_colour();
}

void colour_set(Colour colour) {
    if (when == WHEN_ON_TERMINAL ? !user_declines() && terminal_has_colour() : when == WHEN_ALWAYS)
        fprintf(stderr, "\033[%sm", colours[colour].attributes);
}

void colour_print_severity(Colour severity) {
    colour_set(severity);
    fprintf(stderr, "%s:", colours[severity].severity);
    colour_set(COLOUR_PLAIN);
    fputc(' ', stderr);
}
