/* Questions about declarators and specifiers that need no types. */
#ifndef RCC_SYNTAX_DECLARATOR_H
#define RCC_SYNTAX_DECLARATOR_H

#include "syntax/ast.h"

/* NULL for an abstract declarator. */
const Token *declarator_name(const Declarator *declarator);

/* The part that applies directly to the name: the `(int)` of `*(*f(int))(char)`. May be NULL. */
const Declarator *declarator_nearest(const Declarator *declarator);

const Specifier *specifier_find(const Specifier *specifiers, int token_kind);

/* Whether it is part of the type proper: no qualifier, storage class or alignment. */
bool specifier_names_type(const Specifier *specifier);

#endif
