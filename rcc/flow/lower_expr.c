#include "flow/lower_expr.h"

#include "flow/bases.h"
#include "flow/cells.h"
#include "flow/lower_branch.h"
#include "flow/lower_call.h"
#include "flow/lower_place.h"
#include "flow/lower_stmt.h"
#include "flow/operands.h"
#include "sema/constant.h"
#include "sema/contents.h"
#include "sema/place.h"

static Value fresh_value(Builder *b, const Expr *expr, StepKind kind) {
    Value value = temporary_for(b, expr);
    set_each(b, kind, value);
    return value;
}

static Value lower_converted(Builder *b, Expr *expr, const Type *type) {
    Value *cells = ralloc(b->arena, Value);
    *cells = lower_value(b, expr);
    expr->cells = cells;
    return converted_operand(b, expr, type);
}

Value lower_result(Builder *b, Expr *expr, const Type *type) {
    Value value = lower_converted(b, expr, type);
    Value result = expr->constancy == VARIABLE ? temporary_for(b, expr) : (Value){0};
    if (!result.count)
        return value;
    copy_value(b, result, value);
    return result;
}

void lower_discarded(Builder *b, Expr *expr) {
    if (!expr)
        return;
    Value value = lower_value(b, expr);
    if (resolved(expr)->kind != EXPR_ASSIGN && resolved(expr)->kind != EXPR_CALL)
        use_value(b, value);
}

/* Choices */

static void lower_alternative(Builder *b, Block *start, Expr *alternative, const Expr *whole,
                              Value result, Block *end) {
    b->block = start;
    copy_value(b, result, lower_converted(b, alternative, whole->type));
    continue_in(b, end);
}

static Value lower_conditional(Builder *b, Expr *expr) {
    Value result = temporary_for(b, expr);
    Block *if_true = add_block(b), *if_false = add_block(b), *end = add_block(b);
    if (expr->left) {
        lower_branch(b, expr->condition, if_true, if_false);
        lower_alternative(b, if_true, expr->left, expr, result, end);
    } else {
        Value value = lower_converted(b, expr->condition, expr->type);
        branch_on_value(b, value, if_true, if_false);
        b->block = if_true;
        copy_value(b, result, value);
        continue_in(b, end);
    }
    lower_alternative(b, if_false, expr->right, expr, result, end);
    return result;
}

/* A _Generic or __builtin_choose_expr that only the C compiler can decide. */
static Value lower_undecided(Builder *b, Expr *expr) {
    Value result = temporary_for(b, expr);
    Block *from = b->block, *end = add_block(b);
    FOR_EACH (alternative, expr->arguments) {
        Block *start = add_block(b);
        block_link(b->arena, from, start);
        lower_alternative(b, start, alternative->left, expr, result, end);
    }
    return result;
}

static Value lower_logical(Builder *b, Expr *expr) {
    Block *end = add_block(b);
    lower_branch(b, expr, end, end);
    b->block = end;
    return (Value){0};
}

/* Operators */

static Value lower_assignment(Builder *b, Expr *expr) {
    Expr *place = resolved(expr->left);
    Value value;
    if (expr->token->kind == '=') {
        value = converted_operand(b, expr->right, place->type);
    } else {
        value = lower_read(b, place);
        if (expr->right)
            use_value(b, *expr->right->cells);
        if (expr->right && may_be_distance(expr->right)) {
            use_value(b, value);
            value = fresh_value(b, expr, STEP_UNKNOWN);
        }
    }
    if (!type_holds_pointers(place->type)) {
        use_value(b, value);
        value = (Value){0};
    }
    lower_write(b, expr, place, value);
    note_derivation(b, expr);
    return value;
}

/* `(char *)object + distance`, with a distance of unknown origin, may carry a pointer to another
 * object. */
static bool is_byte_displacement(const Expr *pointer, const Expr *offset) {
    const Type *original = type_pointee(without_pointer_casts(pointer)->type);
    return offset->constancy == VARIABLE && original &&
           original->kind != type_pointee(pointer->type)->kind && original->kind != TYPE_VOID &&
           (type_is_character(type_pointee(pointer->type)) ||
            type_pointee(pointer->type)->kind == TYPE_VOID);
}

/* Casts and arithmetic keep a pointer in its object. */
static Value lower_arithmetic(Builder *b, Expr *expr) {
    const Expr *pointer = expr->left, *offset = expr->right;
    if (offset && type_pointee(offset->type)) {
        pointer = expr->right;
        offset = expr->left;
    }
    bool is_derived =
        expr->kind != EXPR_VA_ARG && expr->kind != EXPR_SIZEOF &&
        type_is_data_pointer(expr->type) && pointer->constancy == VARIABLE &&
        only_pointer(*pointer->cells) &&
        !(offset && (may_be_distance(offset) || is_byte_displacement(pointer, offset)));
    if (is_derived) {
        if (!pointer->cells->cells[0]->local)
            return *pointer->cells;
        Value result = temporary_for(b, expr);
        copy_value(b, result, *pointer->cells);
        return result;
    }
    if (expr->left && expr->kind != EXPR_SIZEOF)
        use_value(b, *expr->left->cells);
    if (expr->right)
        use_value(b, *expr->right->cells);
    return fresh_value(b, expr, STEP_UNKNOWN);
}

static Value lower_operator(Builder *b, Expr *expr) {
    lower_operands(b, expr);
    if (is_place(expr)) {
        bool decays = expr->type->kind == TYPE_ARRAY || expr->type->kind == TYPE_FUNCTION;
        return decays ? lower_address(b, expr, expr) : lower_read(b, expr);
    }
    switch (expr->kind) {
    case EXPR_ADDRESS:
        return lower_address(b, expr, expr->left);
    case EXPR_ASSIGN:
    case EXPR_STEP:
        return lower_assignment(b, expr);
    case EXPR_CALL:
        return lower_call(b, expr);
    case EXPR_VA_ARG:
        use_variable_arguments(b, expr->left);
        return lower_arithmetic(b, expr);
    default:
        return lower_arithmetic(b, expr);
    }
}

Value lower_value(Builder *b, Expr *expr) {
    expr = resolved(expr);
    if (expr->constancy != VARIABLE && !expr->effects)
        return type_is_data_pointer(expr->type)
                   ? fresh_value(b, expr, is_known_zero(expr) ? STEP_NULL : STEP_UNKNOWN)
                   : (Value){0};
    switch (expr->kind) {
    case EXPR_LABEL_ADDRESS:
        return fresh_value(b, expr, STEP_STATIC);
    case EXPR_STATEMENTS:
        return lower_statement_expression(b, expr->body);
    case EXPR_GENERIC:
    case EXPR_CHOOSE:
        return lower_undecided(b, expr);
    case EXPR_LOGICAL:
        return lower_logical(b, expr);
    case EXPR_CONDITIONAL:
        return lower_conditional(b, expr);
    case EXPR_COMMA:
        lower_discarded(b, expr->left);
        return lower_value(b, expr->right);
    default:
        return lower_operator(b, expr);
    }
}
