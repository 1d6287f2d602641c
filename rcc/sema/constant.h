/* Folds constant expressions as they are typed, from the leaves up. A value is kept in 64 bits,
 * extended by the sign of its type. */
#ifndef RCC_SEMA_CONSTANT_H
#define RCC_SEMA_CONSTANT_H

#include "sema/checker.h"

/* Makes `expr` the constant `value`, converted to its type. */
void constant_set(Checker *c, Expr *expr, uint64_t value);

/* Makes `expr` as constant as `source`, converting any value. */
void constant_convert(Checker *c, Expr *expr, const Expr *source);

void fold_unary(Checker *c, Expr *expr);
void fold_binary(Checker *c, Expr *expr);
void fold_logical(Checker *c, Expr *expr);
void fold_conditional(Checker *c, Expr *expr);

static inline bool is_known_zero(const Expr *expr) {
    return expr->constancy == CONSTANT_KNOWN && expr->value == 0;
}

static inline bool is_known_nonzero(const Expr *expr) {
    return expr->constancy == CONSTANT_KNOWN && expr->value != 0;
}

#endif
