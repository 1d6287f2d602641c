#include "sema/constant.h"

#include "sema/arithmetic.h"
#include "sema/extent.h"
#include "syntax/grammar.h"

/* 0 if values of the type are not folded. */
static int folded_bits(Checker *c, const Type *type) {
    if (!type_is_integer(type) && type->kind != TYPE_POINTER)
        return 0;
    int64_t size = type_extent(c->target, type).size;
    return size <= 8 ? (int)size * 8 : 0;
}

static uint64_t converted(Checker *c, uint64_t value, const Type *type) {
    int bits = folded_bits(c, type);
    if ((type->kind == TYPE_ENUM ? type->tag->underlying : type)->kind == TYPE_BOOL)
        return value != 0;
    if (bits == 0 || bits == 64)
        return value;
    uint64_t sign = (uint64_t)1 << (bits - 1), low = value & (2 * sign - 1);
    return type_is_signed(c->target, type) ? (low ^ sign) - sign : low;
}

void constant_set(Checker *c, Expr *expr, uint64_t value) {
    expr->constancy = folded_bits(c, expr->type) ? CONSTANT_KNOWN : CONSTANT_UNKNOWN;
    expr->value = converted(c, value, expr->type);
}

void constant_convert(Checker *c, Expr *expr, const Expr *source) {
    expr->constancy = source->constancy;
    if (source->constancy == CONSTANT_KNOWN)
        constant_set(c, expr, source->value);
}

static Constancy least(Constancy a, Constancy b) {
    return a < b ? a : b;
}

void fold_unary(Checker *c, Expr *expr) {
    uint64_t value = expr->left->value;
    expr->constancy = expr->left->constancy;
    if (expr->constancy != CONSTANT_KNOWN)
        return;
    if (expr->token->kind == '-')
        value = -value;
    else if (expr->token->kind == '~')
        value = ~value;
    else if (expr->token->kind == '!')
        value = !value;
    constant_set(c, expr, value);
}

static bool is_less(uint64_t a, uint64_t b, bool is_signed) {
    return is_signed ? (int64_t)a < (int64_t)b : a < b;
}

static uint64_t divided(int operator_kind, uint64_t a, uint64_t b, bool is_signed) {
    if (!is_signed)
        return operator_kind == '/' ? a / b : a % b;
    if ((int64_t)b == -1)
        return operator_kind == '/' ? -a : 0;
    return (uint64_t)(operator_kind == '/' ? (int64_t)a / (int64_t)b : (int64_t)a % (int64_t)b);
}

static uint64_t computed(int operator_kind, uint64_t a, uint64_t b, bool is_signed) {
    switch (operator_kind) {
    case '+':
        return a + b;
    case '-':
        return a - b;
    case '*':
        return a * b;
    case '&':
        return a & b;
    case '|':
        return a | b;
    case '^':
        return a ^ b;
    case TOKEN_SHIFT_LEFT:
        return a << b;
    case TOKEN_SHIFT_RIGHT:
        return is_less(a, 0, is_signed) ? ~(~a >> b) : a >> b;
    case '<':
        return is_less(a, b, is_signed);
    case '>':
        return is_less(b, a, is_signed);
    case TOKEN_LESS_EQUAL:
        return !is_less(b, a, is_signed);
    case TOKEN_GREATER_EQUAL:
        return !is_less(a, b, is_signed);
    case TOKEN_EQUAL:
        return a == b;
    case '/':
    case '%':
        return divided(operator_kind, a, b, is_signed);
    default:
        return a != b;
    }
}

void fold_binary(Checker *c, Expr *expr) {
    const Expr *left = expr->left, *right = expr->right;
    int kind = expr->token->kind;
    expr->constancy = least(left->constancy, right->constancy);
    if (expr->constancy == VARIABLE)
        return;
    if (kind == '*' && (is_known_zero(left) || is_known_zero(right))) {
        constant_set(c, expr, 0);
        return;
    }
    bool is_shift = kind == TOKEN_SHIFT_LEFT || kind == TOKEN_SHIFT_RIGHT;
    const Type *type = is_shift ? expr->type : common_arithmetic_type(c, left, right);
    uint64_t a = converted(c, left->value, type);
    uint64_t b = is_shift ? right->value : converted(c, right->value, type);
    int bits = folded_bits(c, type);
    bool is_undefined = is_shift ? b >= (uint64_t)bits : b == 0 && (kind == '/' || kind == '%');
    if (expr->constancy != CONSTANT_KNOWN || !type_is_integer(type) || !bits || is_undefined)
        expr->constancy = CONSTANT_UNKNOWN;
    else
        constant_set(c, expr, computed(kind, a, b, type_is_signed(c->target, type)));
}

void fold_logical(Checker *c, Expr *expr) {
    bool is_and = expr->token->kind == TOKEN_AND;
    if (is_and ? is_known_zero(expr->left) : is_known_nonzero(expr->left)) {
        constant_set(c, expr, !is_and);
        return;
    }
    expr->constancy = least(expr->left->constancy, expr->right->constancy);
    expr->value = expr->right->value != 0;
}

void fold_conditional(Checker *c, Expr *expr) {
    const Expr *when_true = expr->left ? expr->left : expr->condition;
    if (expr->condition->constancy == CONSTANT_KNOWN)
        constant_convert(c, expr, expr->condition->value ? when_true : expr->right);
    else
        expr->constancy =
            least(expr->condition->constancy, least(when_true->constancy, expr->right->constancy));
}
