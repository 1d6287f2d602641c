#include "sema/arithmetic.h"

#include "sema/extent.h"
#include "sema/function.h"
#include "sema/place.h"

enum { INT_BITS = 32 };

bool type_is_signed(const Target *target, const Type *type) {
    if (type->kind == TYPE_ENUM)
        return type_is_signed(target, type->tag->underlying);
    if (type->kind == TYPE_CHAR)
        return !target->unsigned_char;
    return type->kind >= TYPE_SCHAR && type->kind <= TYPE_INT128 &&
           (type->kind - TYPE_SCHAR) % 2 == 0;
}

const Member *source_bit_field(const Expr *expr) {
    while (expr && expr->type->kind != TYPE_ERROR) {
        expr = resolved(expr);
        if (expr->kind == EXPR_ASSIGN || expr->kind == EXPR_STEP ||
            expr->kind == EXPR_COMPLEX_PART) {
            expr = expr->left;
        } else if (expr->kind == EXPR_COMMA) {
            expr = expr->right;
        } else if (expr->kind == EXPR_STATEMENTS) {
            const Stmt *result = block_result(expr->body);
            expr = result ? result->value : NULL;
        } else {
            const Member *member = place_member(expr);
            return member && member->is_bit_field ? member : NULL;
        }
    }
    return NULL;
}

const Type *promoted_type(Checker *c, const Expr *operand) {
    const Type *type = operand->type;
    const Member *bit_field = source_bit_field(operand);
    if (bit_field) {
        int64_t width = bit_field->width;
        /* gcc and clang differ on the wide ones, and on values that only come from one. */
        if (width == LENGTH_UNKNOWN || width > INT_BITS || !place_member(operand))
            return type_basic(TYPE_NUMBER);
        bool fits = width < INT_BITS || type_is_signed(c->target, type);
        return type_basic(fits ? TYPE_INT : TYPE_UINT);
    }
    if (type->kind == TYPE_ENUM)
        type = type->tag->underlying;
    if (type_is_integer(type) && type->kind < TYPE_INT)
        return type_basic(TYPE_INT);
    return type_unqualified(c->arena, type);
}

/* Of two real types, with `high` of the later kind. */
static const Type *common_real_type(Checker *c, const Type *low, const Type *high) {
    if (high->kind == TYPE_NUMBER && !type_is_integer(low) && low->name != high->name)
        return type_basic(TYPE_NUMBER);
    bool loses_values = type_is_signed(c->target, high) && !type_is_signed(c->target, low) &&
                        type_extent(c->target, low).size == type_extent(c->target, high).size;
    return loses_values ? type_basic(high->kind + 1) : high;
}

static const Type *common_type(Checker *c, const Type *a, const Type *b) {
    const Type *low = a->kind < b->kind ? a : b, *high = a->kind < b->kind ? b : a;
    if (low->kind == TYPE_ERROR)
        return low;
    if (high->kind > TYPE_COMPLEX)
        return high;
    if (high->kind != TYPE_COMPLEX)
        return common_real_type(c, low, high);
    const Type *other = low->kind == TYPE_COMPLEX ? low->base : low;
    return type_new(c->arena, TYPE_COMPLEX, common_type(c, other, high->base));
}

const Type *common_arithmetic_type(Checker *c, const Expr *left, const Expr *right) {
    return common_type(c, promoted_type(c, left), promoted_type(c, right));
}

static const Type *target_type(Checker *c, const char *typedef_name) {
    const Symbol *symbol = scope_find(c->symbols, name_of(c->context->names, typedef_name));
    return symbol ? symbol->type : type_basic(TYPE_NUMBER);
}

const Type *size_type(Checker *c) {
    return target_type(c, "__rcc_size_type");
}

const Type *ptrdiff_type(Checker *c) {
    return target_type(c, "__rcc_ptrdiff_type");
}

const Type *wchar_type(Checker *c) {
    return target_type(c, "__rcc_wchar_type");
}
