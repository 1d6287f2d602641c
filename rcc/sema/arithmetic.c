#include "sema/arithmetic.h"

#include "sema/extent.h"

enum { INT_BITS = 32 };

bool type_is_signed(const Target *target, const Type *type) {
    if (type->kind == TYPE_ENUM)
        return type_is_signed(target, type->tag->underlying);
    if (type->kind == TYPE_CHAR)
        return !target->unsigned_char;
    return type->kind >= TYPE_SCHAR && type->kind <= TYPE_INT128 &&
           (type->kind - TYPE_SCHAR) % 2 == 0;
}

const Type *promoted_type(Checker *c, const Expr *operand) {
    const Type *type = operand->type;
    bool is_member = operand->kind == EXPR_MEMBER || operand->kind == EXPR_ARROW;
    if (is_member && operand->member && operand->member->is_bit_field) {
        int64_t width = operand->member->width;
        if (width == LENGTH_UNKNOWN || width > INT_BITS)
            return type_basic(TYPE_NUMBER); /* gcc and clang differ on the wide ones */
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
