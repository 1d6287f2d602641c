/* Declarations inside functions, where code may have to run before and after each declarator. */
#ifndef RCC_INSTRUMENT_DECLARATION_H
#define RCC_INSTRUMENT_DECLARATION_H

#include "instrument/rewriter.h"

/* Returns whether it is now more than one declaration. */
bool instrument_declaration(Rewriter *w, const Declaration *declaration);

/* An initializer that is not run, but may name a function that has a stand-in. */
void instrument_static_initializer(Rewriter *w, const Initializer *initializer);

#endif
