/* Where `nofree` may stand, and the type that it gives. Like an attribute, it is set aside from the
 * grammar. deletion.h checks the promise. */
#ifndef RCC_SEMA_NOFREE_H
#define RCC_SEMA_NOFREE_H

#include "sema/checker.h"

/* Lists the keywords from `first` to the end of the file, before any type is built. */
void find_nofree_keywords(Checker *c, const Token *first);

/* Whether one follows the parameter list of `function`. */
bool has_nofree_suffix(Checker *c, const Declarator *function);

/* One before the declared name describes the function declared, or pointed to. */
const Type *apply_leading_nofree(Checker *c, const Type *type, const Specifier *specifiers,
                                 const Declarator *declarator);

/* `type` is a function, or leads to one through pointers and arrays. */
const Type *type_with_nofree(region arena, const Type *type);

/* Reports those that no type has claimed. */
void check_nofree_keywords(Checker *c);

#endif
