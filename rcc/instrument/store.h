/* Assignments that write, or write over, a pointer in memory. */
#ifndef RCC_INSTRUMENT_STORE_H
#define RCC_INSTRUMENT_STORE_H

#include "instrument/barrier.h"

void instrument_assignment(Rewriter *w, Expr *assignment);

/* Declares a pointer to `place`, adding to `*statements`, and returns the object behind it. */
Object bind_place(Rewriter *w, Expr *place, const Token *site, Code **statements);

/* What reports call a place: its member or variable. */
const char *place_name(const Expr *place);

/* Adds a statement that evaluates a value, and returns its name. A constant stays as it is: only so
 * is 0 a null pointer. */
Code *bind_value(Rewriter *w, Expr *value, Code **statements);

#endif
