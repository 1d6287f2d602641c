/* The command line. */
#ifndef RCC_DRIVER_OPTIONS_H
#define RCC_DRIVER_OPTIONS_H

#include "driver/flags.h"
#include "driver/inputs.h"
#include "driver/translate.h"
#include "driver/words.h"

/* An input, or a flag for the C compiler. */
typedef struct Argument {
    struct Argument *sameregion next;
    Input *sameregion input;
    const char *flag;
    const char *value; /* the word after the flag, if it takes one */
    unsigned steps;
} Argument;

typedef struct Options {
    bool help, version, drops_counts, ignores_qualifiers;
    const char *cc, *checks, *emit;
    TranslateOptions translate;

    const Words *compiler;    /* from --cc or RCC_CC; never empty */
    Words *sameregion passed; /* every word but rcc's own options */
    Words *sameregion response_files;
    Argument *sameregion arguments;
    Input *sameregion inputs;

    /* For each role, NULL if no flag has it, else the last one's value, which may be "". */
    const char *given[ROLE_COUNT];
} Options;

/* Reports and returns NULL if the command line is wrong. */
Options *options_parse(region r, int argc, char **argv);

void options_print_help(void);

#endif
