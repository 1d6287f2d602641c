/* Keeps the bases of pointers that may be out of bounds; see flow/bases.h. A base is a word, and is
 * zero while the pointer stands for itself. The C compiler drops those that nothing reads. */
#ifndef RCC_INSTRUMENT_BASE_H
#define RCC_INSTRUMENT_BASE_H

#include "instrument/rewriter.h"

/* Declares the variables, for the start of the function. */
Code *base_prologue(Rewriter *w);

/* What stands for a local's value in a pin. */
Code *base_or_value(Rewriter *w, const Local *local, const Code *value);

/* Has an expression leave its base for the derivation that needs it, if any does. */
void base_supply(Rewriter *w, Expr *source);

/* For an assignment or a step of a local. */
void base_follow(Rewriter *w, Expr *assignment);

/* Statements for when a local's scope begins, whose derivation may be NULL. */
Code *base_begin(Rewriter *w, const Local *local, const struct Derivation *derivation);

/* For a store, once its value has been evaluated. Adds statements, and returns the name of the
 * value's base, or NULL if it has none. */
Code *base_of_store(Rewriter *w, const Expr *assignment, const Code *slot, Code **statements);

#endif
