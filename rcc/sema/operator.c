#include "sema/operator.h"

#include "sema/annotation.h"
#include "sema/arithmetic.h"
#include "sema/compatibility.h"
#include "sema/constant.h"
#include "sema/contents.h"
#include "sema/expression.h"
#include "sema/indexing.h"
#include "sema/place.h"
#include "syntax/grammar.h"

const Type *check_step(Checker *c, Expr *expr) {
    const Type *type = check_expression(c, expr->left);
    check_writable(c, expr->left);
    return type_unqualified(c->arena, type);
}

const Type *check_unary(Checker *c, Expr *expr) {
    const Type *operand = check_value(c, expr->left);
    bool is_truth = expr->token->kind == '!' && operand->kind != TYPE_VECTOR;
    expr->type = is_truth ? type_basic(TYPE_INT) : promoted_type(c, expr->left);
    fold_unary(c, expr);
    return expr->type;
}

static const Type *binary_type(Checker *c, const Expr *expr, const Type *left, const Type *right) {
    switch (expr->token->kind) {
    case '<':
    case '>':
    case TOKEN_LESS_EQUAL:
    case TOKEN_GREATER_EQUAL:
    case TOKEN_EQUAL:
    case TOKEN_NOT_EQUAL:
        return type_basic(left->kind == TYPE_VECTOR || right->kind == TYPE_VECTOR ? TYPE_NUMBER
                                                                                  : TYPE_INT);
    case TOKEN_SHIFT_LEFT:
    case TOKEN_SHIFT_RIGHT:
        return right->kind == TYPE_VECTOR ? right : promoted_type(c, expr->left);
    default:
        if (left->kind == TYPE_POINTER)
            return right->kind == TYPE_POINTER ? ptrdiff_type(c) : left;
        return right->kind == TYPE_POINTER ? right
                                           : common_arithmetic_type(c, expr->left, expr->right);
    }
}

const Type *check_binary(Checker *c, Expr *expr) {
    const Type *left = check_value(c, expr->left);
    const Type *right = check_value(c, expr->right);
    expr->type = binary_type(c, expr, left, right);
    fold_binary(c, expr);
    return expr->type;
}

const Type *check_logical(Checker *c, Expr *expr) {
    check_value(c, expr->left);
    check_value(c, expr->right);
    expr->type = type_basic(TYPE_INT);
    fold_logical(c, expr);
    return expr->type;
}

/* Folding goes further than C's rule: `0 && x` has a value, but is no constant expression. */
static bool is_integer_constant(const Expr *expr) {
    if (!expr)
        return true;
    expr = resolved(expr);
    if (expr->constancy == VARIABLE || expr->type->kind > TYPE_NUMBER)
        return false;
    bool has_operands = expr->kind == EXPR_UNARY || expr->kind == EXPR_CAST ||
                        expr->kind == EXPR_BINARY || expr->kind == EXPR_LOGICAL ||
                        expr->kind == EXPR_CONDITIONAL;
    return !has_operands || (is_integer_constant(expr->condition) &&
                             is_integer_constant(expr->left) && is_integer_constant(expr->right));
}

static Answer is_null_pointer_constant(const Expr *expr) {
    const Type *type = expr->type;
    if (type->kind != TYPE_POINTER || type->base->kind != TYPE_VOID || type->base->qualifiers)
        return NO;
    expr = resolved(expr);
    if (expr->kind == EXPR_CAST ? !is_integer_constant(expr->left) : expr->kind != EXPR_CONSTANT)
        return NO;
    if (expr->constancy == CONSTANT_UNKNOWN)
        return MAYBE;
    return is_known_zero(expr) ? YES : NO;
}

/* Type-generic macros pick a type by whether a constant, which rcc may not know, is null. */
static bool may_choose_number(const Expr *expr, const Type *other_pointee) {
    return is_null_pointer_constant(expr) == MAYBE && other_pointee->kind <= TYPE_VECTOR;
}

static const Type *common_pointer_type(Checker *c, Expr *a, Expr *b) {
    const Type *first = type_pointee(a->type), *second = type_pointee(b->type);
    if (!second || (first && is_null_pointer_constant(b) == YES))
        return type_decayed(c->arena, a->type);
    if (!first || is_null_pointer_constant(a) == YES)
        return type_decayed(c->arena, b->type);
    const Type *pointee = type_basic(TYPE_VOID);
    unsigned qualifiers = type_element(first)->qualifiers | type_element(second)->qualifiers;
    if (types_compatible_unqualified(first, second) != NO)
        pointee = type_composite(c->arena, first, second);
    else if (may_choose_number(a, second) || may_choose_number(b, first))
        pointee = type_basic(TYPE_NUMBER);
    else if (first->kind != TYPE_VOID && second->kind != TYPE_VOID)
        qualifiers = 0; /* compilers warn, and settle for a plain `void *` */
    const Type *type = type_pointer_to(c->arena, type_qualified(c->arena, pointee, qualifiers));
    check_conversion(c, a, type);
    check_conversion(c, b, type);
    return type;
}

const Type *check_conditional(Checker *c, Expr *expr) {
    const Type *left = check_value(c, expr->condition);
    if (expr->left)
        left = check_value(c, expr->left);
    const Type *right = check_value(c, expr->right);
    Expr *when_true = expr->left ? expr->left : expr->condition;
    if (left->kind <= TYPE_VOID || right->kind <= TYPE_VOID)
        return left->kind < right->kind ? left : right;
    if (left->kind == TYPE_POINTER || right->kind == TYPE_POINTER)
        expr->type = common_pointer_type(c, when_true, expr->right);
    else
        expr->type = common_arithmetic_type(c, when_true, expr->right);
    fold_conditional(c, expr);
    return expr->type;
}

/* rcc rewrites these stores, so the C compiler would not see the fault. */
static bool suits_target(const Token *operator_token, const Type *target) {
    if (operator_token->kind == '=')
        return true;
    bool moves = operator_token->text[0] == '+' || operator_token->text[0] == '-';
    return target->kind == TYPE_POINTER ? moves : !type_is_aggregate(target);
}

const Type *check_assignment(Checker *c, Expr *expr) {
    const Type *target = check_expression(c, expr->left);
    const Type *value = check_value(c, expr->right);
    check_writable(c, expr->left);
    if (type_holds_pointers(target))
        c->effects |= EFFECT_STORES_POINTER;
    if (!suits_target(expr->token, target))
        error_at(c->diagnostics, expr->token, "'%.*s' does not apply to an object of this type",
                 (int)expr->token->length, expr->token->text);
    Symbol *variable = expr->left->kind == EXPR_NAME ? expr->left->symbol : NULL;
    if (variable && type_is_integer(target))
        note_value_given(variable, expr->right);
    bool is_whole = type_is_aggregate(target) || value->kind == TYPE_RECORD;
    if (is_whole && types_compatible_unqualified(target, value) == NO)
        error_at(c->diagnostics, expr->token,
                 "the two sides of this assignment have incompatible types");
    check_conversion(c, expr->right, target);
    return type_unqualified(c->arena, target);
}
