/* Runs the stages over one preprocessed file. */
#ifndef RCC_DRIVER_TRANSLATE_H
#define RCC_DRIVER_TRANSLATE_H

#include "instrument/instrument.h"

#include <region.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct TranslateOptions {
    bool warnings;      /* false under -w */
    bool is_standalone; /* the output is for the user, and not passed straight to the C compiler */
    bool emits_rlang;   /* in place of C */
    bool suggests;
    bool infers_deletes;
    bool is_for_debugger;
    Levels levels;
    InstrumentOptions instrument;
} TranslateOptions;

/* Reads the preprocessor's output, `length` bytes followed by two NULs, and writes C to `output`.
 * On faulty input it reports on stderr, writes nothing and returns false. */
bool translate(const TranslateOptions *options, char *text, size_t length, FILE *output) deletes;

#endif
