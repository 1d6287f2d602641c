/* Turns a checked and analysed program into edits that make it plain C with barriers. */
#ifndef RCC_INSTRUMENT_INSTRUMENT_H
#define RCC_INSTRUMENT_INSTRUMENT_H

#include "instrument/code.h"
#include "sema/symbol.h"
#include "support/context.h"
#include "syntax/tokenize.h"

typedef enum { CHECKS_INFER, CHECKS_ALL, CHECKS_NONE, CHECKS_AUDIT } Checks;

typedef struct InstrumentOptions {
    Checks checks;
    bool checks_free;
    bool explains;
    bool notes_origins;
} InstrumentOptions;

struct Discipline;

Edits *instrument(Context *context, const InstrumentOptions *options,
                  const struct Discipline *discipline, const TokenizedFile *file, const Unit *unit);

#endif
