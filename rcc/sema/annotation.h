/* The static rules of the dialect: annotations and `deletes` are never lost by accident. */
#ifndef RCC_SEMA_ANNOTATION_H
#define RCC_SEMA_ANNOTATION_H

#include "sema/checker.h"

/* `value` has been checked, and converts implicitly to `to`. */
void check_conversion(Checker *c, Expr *value, const Type *to);
void check_type_conversion(Checker *c, const Token *at, const Type *from, const Type *to);

/* A cast may drop `deletes`, after which the types no longer tell which calls delete. */
void note_cast(Checker *c, const Expr *cast);

/* With no prototype, nothing shows whether the callee obeys the qualifier of a slot. */
void note_unmatched_argument(Checker *c, const Expr *argument);

void check_arguments(Checker *c, const Expr *call, const Type *function);
void check_deleting_call(Checker *c, const Token *at, const Type *callee);

/* An alias is a conversion of its target, which may be declared after it. */
void check_aliases(Checker *c);

/* C may call `main` and take its address, so that is an error only if it turns out to delete. */
void check_uses_of_main(Checker *c);
void check_redeclaration(Checker *c, const Symbol *earlier, const Token *name, const Type *type);

#endif
