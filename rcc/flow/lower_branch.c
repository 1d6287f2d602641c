#include "flow/lower_branch.h"

#include "flow/cells.h"
#include "flow/lower_expr.h"
#include "flow/operands.h"
#include "sema/constant.h"
#include "sema/library.h"
#include "sema/place.h"
#include "syntax/grammar.h"

/* An edge to `to` from the current block, on which `kind` is known of the two cells. */
static void branch_knowing(Builder *b, Block *to, StepKind kind, Cell *pointer, Cell *other) {
    Block *from = b->block;
    if (pointer) {
        continue_in(b, add_block(b));
        add_step(b, kind, NULL, pointer)->address = other;
    }
    block_link(b->arena, b->block, to);
    b->block = from;
}

void branch_on_value(Builder *b, Value value, Block *if_true, Block *if_false) {
    branch_knowing(b, if_true, STEP_IS_NOT_NULL, only_pointer(value), NULL);
    branch_knowing(b, if_false, STEP_IS_NULL, only_pointer(value), NULL);
}

static void lower_equality(Builder *b, Expr *expr, Block *if_equal, Block *if_different) {
    if (is_known_zero(expr->left) || is_known_zero(expr->right)) {
        lower_branch(b, is_known_zero(expr->right) ? expr->left : expr->right, if_different,
                     if_equal);
        return;
    }
    lower_operands(b, expr);
    use_value(b, *expr->left->cells);
    use_value(b, *expr->right->cells);
    Cell *left = only_pointer(*expr->left->cells), *right = only_pointer(*expr->right->cells);
    branch_knowing(b, if_equal, STEP_IS_EQUAL, right ? left : NULL, right);
    block_link(b->arena, b->block, if_different);
}

/* __builtin_expect(e, 1) and (bool)e are true when e is. */
static Expr *same_truth(const Expr *expr) {
    if (expr->kind == EXPR_CAST && expr->type->kind == TYPE_BOOL)
        return expr->left;
    bool is_hint = expr->kind == EXPR_CALL && libc_row(called_function(expr))->quirk == EXPECTS &&
                   expr->arguments && expr->arguments->next &&
                   expr->arguments->next->constancy != VARIABLE;
    return is_hint && expr->arguments->type->kind == TYPE_INT ? expr->arguments : NULL;
}

static bool is_setjmp(const Expr *expr) {
    return expr->kind == EXPR_CALL && libc_row(called_function(expr))->returns == RETURNS_AS_SETJMP;
}

/* Only a longjmp makes it return anything but zero. */
static void branch_on_setjmp(Builder *b, Expr *call, Block *if_true, Block *if_false) {
    b->tested_setjmp = call;
    lower_value(b, call);
    block_link(b->arena, b->block, if_false);
    continue_in(b, add_block(b));
    add_step(b, STEP_LANDING, NULL, NULL);
    block_link(b->arena, b->block, if_true);
}

void lower_branch(Builder *b, Expr *condition, Block *if_true, Block *if_false) {
    Expr *expr = resolved(condition);
    int operator_kind = expr->token->kind;
    if (expr->constancy == CONSTANT_KNOWN && !expr->effects) {
        block_link(b->arena, b->block, expr->value ? if_true : if_false);
    } else if (same_truth(expr)) {
        lower_branch(b, same_truth(expr), if_true, if_false);
    } else if (expr->kind == EXPR_UNARY && operator_kind == '!') {
        lower_branch(b, expr->left, if_false, if_true);
    } else if (expr->kind == EXPR_LOGICAL) {
        Block *second = add_block(b);
        bool is_and = operator_kind == TOKEN_AND;
        lower_branch(b, expr->left, is_and ? second : if_true, is_and ? if_false : second);
        b->block = second;
        lower_branch(b, expr->right, if_true, if_false);
    } else if (expr->kind == EXPR_COMMA) {
        lower_discarded(b, expr->left);
        lower_branch(b, expr->right, if_true, if_false);
    } else if (expr->kind == EXPR_BINARY && operator_kind == TOKEN_EQUAL) {
        lower_equality(b, expr, if_true, if_false);
    } else if (expr->kind == EXPR_BINARY && operator_kind == TOKEN_NOT_EQUAL) {
        lower_equality(b, expr, if_false, if_true);
    } else if (is_setjmp(expr)) {
        branch_on_setjmp(b, expr, if_true, if_false);
    } else {
        branch_on_value(b, lower_value(b, expr), if_true, if_false);
    }
}
