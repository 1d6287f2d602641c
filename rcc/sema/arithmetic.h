/* The integer promotions and the usual arithmetic conversions. */
#ifndef RCC_SEMA_ARITHMETIC_H
#define RCC_SEMA_ARITHMETIC_H

#include "sema/checker.h"

bool type_is_signed(const Target *target, const Type *type);

/* The bit-field whose value `expr` has, as `s.b`, `s.b++` and `(0, s.b)` do; or NULL. */
const Member *source_bit_field(const Expr *expr);

/* The type of an operand after promotion. A bit-field promotes by its width. */
const Type *promoted_type(Checker *c, const Expr *operand);

const Type *common_arithmetic_type(Checker *c, const Expr *left, const Expr *right);

/* The target's types, from the typedefs of include/region/prelude.h. */
const Type *size_type(Checker *c);
const Type *ptrdiff_type(Checker *c);
const Type *wchar_type(Checker *c);

#endif
