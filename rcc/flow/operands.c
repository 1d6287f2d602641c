#include "flow/operands.h"

#include "flow/lower_expr.h"
#include "sema/contents.h"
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
            collect_place(b, operands, place->left);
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

/* Its value is the same whenever it is read, as far as a call can tell. */
static bool is_steady(const Expr *operand) {
    operand = resolved(operand);
    if (operand->constancy != VARIABLE || operand->kind == EXPR_STRING)
        return true;
    const Symbol *symbol = operand->kind == EXPR_NAME ? operand->symbol : NULL;
    return symbol &&
           (symbol->kind == SYMBOL_FUNCTION || (symbol->is_automatic && !symbol->is_addressed));
}

typedef enum { RANK_HOISTED, RANK_EFFECTFUL, RANK_PURE, RANK_COUNT } Rank;

static Rank rank_of(const Expr *operand) {
    if (operand->is_hoisted)
        return RANK_HOISTED;
    return operand->effects ? RANK_EFFECTFUL : RANK_PURE;
}

/* A deleting call's pins are pushed before its arguments are evaluated, so those that could
 * change a local, or the stack of pins, come before that. */
static ExprVector *choose_hoisted(Builder *b, ExprVector operands, const Type *callee) {
    size_t unsteady = 0;
    for (size_t i = 0; i < operands.count; i++)
        unsteady += !is_steady(operands.items[i]);
    bool is_deleting_call = callee && callee->is_deleting;
    unsigned reasons = unsteady > 1 ? EFFECT_DELETES : 0;
    if (is_deleting_call)
        reasons = EFFECT_DELETES | EFFECT_WRITES;

    ExprVector *hoisted = NULL;
    for (size_t i = 0; i < operands.count; i++) {
        Expr *operand = operands.items[i];
        /* Variable arguments are pinned too. A call's first operand is its function. */
        bool is_pinned = is_deleting_call && callee->is_variadic && i > callee->parameter_count &&
                         value_holds_pointers(operand->type);
        if (!(is_pinned || (operand->effects & reasons)) || operand->constancy != VARIABLE)
            continue;
        if (!hoisted)
            hoisted = ralloc(b->arena, ExprVector);
        operand->is_hoisted = true;
        VECTOR_PUSH(b->arena, *hoisted, operand);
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
static ExprVector *lower_all(Builder *b, ExprVector operands, const Type *callee) {
    ExprVector *hoisted = choose_hoisted(b, operands, callee);
    size_t variable = 0;
    unsigned effects = 0;
    for (size_t i = 0; i < operands.count; i++) {
        effects |= operands.items[i]->effects;
        variable += operands.items[i]->constancy == VARIABLE &&
                    operands.items[i]->type->kind != TYPE_FUNCTION;
    }
    bool may_race = effects && variable > 1;
    StepKind separator = STEP_FORK;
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
    if (may_race)
        add_step(b, STEP_JOIN, NULL, NULL);
    return hoisted;
}

void lower_operands(Builder *b, Expr *expr) {
    const Type *callee = expr->kind == EXPR_CALL ? type_callee(expr->left->type) : NULL;
    expr->hoisted = lower_all(b, operands_of(b, expr), callee);
}

ExprVector *lower_initializer_operands(Builder *b, const Initializer *initializer) {
    ExprVector operands = {0};
    collect_initializer(b, &operands, initializer);
    return lower_all(b, operands, NULL);
}
