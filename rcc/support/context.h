/* What every stage shares while one file is translated. */
#ifndef RCC_SUPPORT_CONTEXT_H
#define RCC_SUPPORT_CONTEXT_H

#include "support/diagnostic.h"

typedef struct Context {
    region sameregion arena; /* lives as long as the translation */
    NameTable *sameregion names;
    Sources *sameregion sources;
    Diagnostics *sameregion diagnostics;
} Context;

Context *context_new(region arena, bool shows_warnings);

#endif
