#include "flow/operands.h"

#include "flow/flow.h"
#include "flow/lower_expr.h"
#include "sema/contents.h"
#include "sema/library.h"
#include "sema/place.h"

bool is_place(const Expr *expr) {
    switch (resolved(expr)->kind) {
    case EXPR_NAME:
    case EXPR_STRING:
    case EXPR_LITERAL:
    case EXPR_INDEX:
    case EXPR_MEMBER:
    case EXPR_ARROW:
    case EXPR_DEREFERENCE:
    case EXPR_COMPLEX_PART:
        return true;
    default:
        return false;
    }
}

static void collect_value(Builder *b, ExprVector *operands, Expr *expr) {
    if (expr)
        VECTOR_PUSH(b->arena, *operands, expr);
}

static void collect_initializer(Builder *b, ExprVector *operands, const Initializer *initializer) {
    collect_value(b, operands, initializer->value);
    FOR_EACH (item, initializer->items)
        collect_initializer(b, operands, item);
}

static void collect_sizes(Builder *b, ExprVector *operands, const Expr *expr) {
    for (size_t i = 0; expr->sizes && i < expr->sizes->count; i++)
        collect_value(b, operands, expr->sizes->items[i]);
}

static void collect_place(Builder *b, ExprVector *operands, Expr *place) {
    place = resolved(place);
    if (!is_place(place)) {
        collect_value(b, operands, place);
    } else if (place->kind == EXPR_LITERAL) {
        collect_sizes(b, operands, place);
        collect_initializer(b, operands, place->initializer);
    } else {
        if (place_container(place))
            collect_place(b, operands, place_container(place));
        else
            collect_value(b, operands, place->left);
        collect_value(b, operands, place->right);
    }
}

static ExprVector operands_of(Builder *b, Expr *expr) {
    ExprVector operands = {0};
    if (is_place(expr)) {
        collect_place(b, &operands, expr);
    } else if (expr->kind == EXPR_ASSIGN || expr->kind == EXPR_STEP || expr->kind == EXPR_ADDRESS) {
        collect_value(b, &operands, expr->right);
        collect_place(b, &operands, expr->left);
    } else {
        collect_sizes(b, &operands, expr);
        if (expr->kind != EXPR_SIZEOF)
            collect_value(b, &operands, expr->left);
        collect_value(b, &operands, expr->right);
        FOR_EACH (argument, expr->arguments)
            collect_value(b, &operands, argument);
    }
    return operands;
}

/* Whether its value is the same whenever it is read, given the effects of its siblings. */
static bool is_steady(const Expr *operand, unsigned effects) {
    operand = resolved(operand);
    if (operand->constancy != VARIABLE || operand->kind == EXPR_STRING)
        return true;
    const Symbol *symbol = operand->kind == EXPR_NAME ? operand->symbol : NULL;
    return symbol &&
           (symbol->kind == SYMBOL_FUNCTION ||
            (symbol->is_automatic && !symbol->is_addressed && !(effects & EFFECT_WRITES)));
}

typedef enum { RANK_HOISTED, RANK_EFFECTFUL, RANK_PURE, RANK_COUNT } Rank;

static Rank rank_of(const Expr *operand) {
    if (operand->is_hoisted)
        return RANK_HOISTED;
    return operand->effects ? RANK_EFFECTFUL : RANK_PURE;
}

static void hoist(Builder *b, ExprVector **hoisted, Expr *operand) {
    if (operand->constancy != VARIABLE)
        return;
    if (!*hoisted)
        *hoisted = ralloc(b->arena, ExprVector);
    operand->is_hoisted = true;
    VECTOR_PUSH(b->arena, **hoisted, operand);
}

/* A deleting call's pins are pushed before its arguments are evaluated, so those that could change
 * a local or the stack of pins come before that, as do those that are pinned themselves. */
static ExprVector *hoist_arguments(Builder *b, ExprVector operands, const Expr *call) {
    size_t first_held = holds_variable_arguments(b, call)
                            ? 1 + type_callee(call->left->type)->parameter_count
                            : operands.count;
    ExprVector *hoisted = NULL;
    for (size_t i = 0; i < operands.count; i++)
        if ((operands.items[i]->effects & (EFFECT_DELETES | EFFECT_WRITES)) ||
            (i >= first_held && value_holds_pointers(operands.items[i]->type)))
            hoist(b, &hoisted, operands.items[i]);
    return hoisted;
}

/* Compilers agree on left to right for all but arguments, so there earlier effects stay earlier. */
static ExprVector *hoist_deleting(Builder *b, ExprVector operands, unsigned effects,
                                  bool are_arguments) {
    size_t unsteady = 0, end = 0;
    for (size_t i = 0; i < operands.count; i++) {
        unsteady += !is_steady(operands.items[i], effects);
        if (operands.items[i]->effects & EFFECT_DELETES)
            end = i + 1;
    }
    ExprVector *hoisted = NULL;
    for (size_t i = 0; i < end && unsteady > 1; i++)
        if (are_arguments ? operands.items[i]->effects & EFFECT_DELETES
                          : operands.items[i]->effects)
            hoist(b, &hoisted, operands.items[i]);
    return hoisted;
}

/* A function, an address, or the arguments that an inline function forwards: better left where it
 * stands. */
static bool stays_in_call(const Expr *operand) {
    operand = without_pointer_casts(operand);
    if (operand->kind == EXPR_CALL)
        return libc_row(called_function(operand))->quirk == FORWARDS_ARGUMENTS;
    if (operand->kind == EXPR_DEREFERENCE && operand->left->type->kind == TYPE_FUNCTION)
        return stays_in_call(operand->left);
    if (operand->kind == EXPR_ADDRESS)
        return resolved(operand->left)->kind == EXPR_NAME;
    return operand->kind == EXPR_NAME &&
           (operand->type->kind == TYPE_ARRAY || operand->type->kind == TYPE_FUNCTION);
}

/* C leaves the order of arguments open, but a program that is only being checked may have come to
 * rely on its compiler's. Puts `operands` in that order, and hoists all that could tell. */
static ExprVector *hoist_as_compiler_would(Builder *b, ExprVector operands, unsigned effects) {
    for (size_t low = 1, high = operands.count - 1; b->target->reverses_arguments && low < high;) {
        Expr *later = operands.items[high];
        operands.items[high--] = operands.items[low];
        operands.items[low++] = later;
    }
    ExprVector *hoisted = NULL;
    for (size_t i = 0; i < operands.count; i++) {
        Expr *operand = operands.items[i];
        if (operand->is_hoisted || !(is_steady(operand, effects) || stays_in_call(operand)))
            hoist(b, &hoisted, operand);
    }
    return hoisted;
}

static void lower_operand(Builder *b, Expr *operand, bool needs_own_cells) {
    Value *cells = ralloc(b->arena, Value);
    *cells = lower_value(b, operand);
    if (needs_own_cells) {
        Value own = temporary_for(b, operand);
        copy_value(b, own, *cells);
        *cells = own;
    }
    operand->cells = cells;
}

/* Pure operands come last, so nothing with an effect relies on their having been evaluated. */
static ExprVector *lower_all(Builder *b, ExprVector operands, const Expr *call) {
    size_t variable = 0;
    unsigned effects = 0;
    for (size_t i = 0; i < operands.count; i++) {
        effects |= operands.items[i]->effects;
        variable += operands.items[i]->constancy == VARIABLE &&
                    operands.items[i]->type->kind != TYPE_FUNCTION;
    }
    ExprVector *hoisted = call && call->is_deleting
                              ? hoist_arguments(b, operands, call)
                              : hoist_deleting(b, operands, effects, call != NULL);
    if (call && hoisted && effects && b->target->checks_free)
        hoisted = hoist_as_compiler_would(b, operands, effects);
    bool may_race = effects && variable > 1;
    StepKind separator = STEP_FORK;
    b->race_depth += may_race;
    for (Rank rank = 0; rank < RANK_COUNT; rank++) {
        for (size_t i = 0; i < operands.count; i++) {
            Expr *operand = operands.items[i];
            if (rank_of(operand) != rank)
                continue;
            if (may_race) {
                add_step(b, separator, NULL, NULL);
                separator = STEP_NEXT;
            }
            lower_operand(b, operand,
                          operand->is_hoisted || (may_race && (effects & EFFECT_WRITES)));
        }
    }
    b->race_depth -= may_race;
    if (may_race)
        add_step(b, STEP_JOIN, NULL, NULL);
    return hoisted;
}

void lower_operands(Builder *b, Expr *expr) {
    expr->hoisted = lower_all(b, operands_of(b, expr), expr->kind == EXPR_CALL ? expr : NULL);
}

ExprVector *lower_initializer_operands(Builder *b, const Initializer *initializer) {
    ExprVector operands = {0};
    collect_initializer(b, &operands, initializer);
    return lower_all(b, operands, NULL);
}
