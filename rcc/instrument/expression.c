#include "instrument/expression.h"

#include "flow/cells.h"
#include "flow/operands.h"
#include "instrument/base.h"
#include "instrument/guard.h"
#include "instrument/home.h"
#include "instrument/jump.h"
#include "instrument/library.h"
#include "instrument/pins.h"
#include "instrument/roots.h"
#include "instrument/statement.h"
#include "instrument/store.h"
#include "instrument/type_of.h"
#include "sema/library.h"
#include "sema/place.h"

void instrument_values(Rewriter *w, const ExprVector *exprs) {
    for (size_t i = 0; exprs && i < exprs->count; i++)
        instrument_value(w, exprs->items[i]);
}

void instrument_initializer(Rewriter *w, const Initializer *initializer) {
    instrument_value(w, initializer->value);
    FOR_EACH (item, initializer->items)
        instrument_initializer(w, item);
}

Code *declare_hoisted(Rewriter *w, const ExprVector *hoisted) {
    Code *declarations = NULL;
    for (size_t i = 0; hoisted && i < hoisted->count; i++) {
        const Expr *operand = hoisted->items[i];
        ADD(declarations, "$c", bind(w, temporary_name(w, operand), operand, operand->moved));
    }
    return declarations;
}

/* Follows the same path as the flow stage's operands. */
void instrument_place(Rewriter *w, Expr *place) {
    place = resolved(place);
    if (!is_place(place)) {
        instrument_value(w, place);
    } else if (place->kind == EXPR_NAME) {
        instrument_function_name(w, place);
    } else if (place->kind == EXPR_LITERAL) {
        instrument_values(w, place->sizes);
        instrument_initializer(w, place->initializer);
    } else {
        if (place_container(place))
            instrument_place(w, place_container(place));
        else
            instrument_value(w, place->left);
        instrument_value(w, place->right);
    }
    if (place->local)
        house_literal(w, place);
}

static Value watched_cells(Rewriter *w, const Expr *place) {
    bool is_local = w->frame && w->frame->watched.count && place_root(place)->kind == EXPR_NAME &&
                    !place_is_in_memory(place);
    return is_local && place->type->kind != TYPE_ARRAY ? place_coverage(place).value : (Value){0};
}

static void instrument_read(Rewriter *w, Expr *place) {
    instrument_place(w, place);
    Code *check = pins_check_watched(w, watched_cells(w, place));
    if (check)
        wrap_expr(w, place, check, NULL);
}

static void instrument_write(Rewriter *w, Expr *expr) {
    instrument_place(w, expr->left);
    instrument_value(w, expr->right);
    if (!w->frame)
        return;
    /* ++ and -- keep a pointer in its object, and so in its region. */
    if (expr->kind == EXPR_ASSIGN)
        instrument_assignment(w, expr);
    base_follow(w, expr);
    Value cells = watched_cells(w, expr->left);
    Code *clear =
        cells.count && place_coverage(expr->left).is_exact ? pins_clear_watched(w, cells) : NULL;
    if (clear)
        wrap_expr(w, expr, expr->token->kind == '=' ? NULL : pins_check_watched(w, cells), clear);
}

/* The library treats a place that it is lent as memory, and may have counted what it put there. */
static Code *return_lent(Rewriter *w, const Expr *call) {
    const Expr *address = lent_argument(call);
    if (!address || place_is_in_memory(address->left))
        return NULL;
    Code *place = edits_original(w->edits, address->left->span);
    Code *statements = pins_clear_watched(w, watched_cells(w, address->left));
    return ADD(statements, "$c",
               type_callee(call->left->type)->is_deleting
                   ? NULL
                   : barrier_release(w, CODE("&($c)", place), CODE("sizeof($c)", place)));
}

static void instrument_call(Rewriter *w, Expr *call) {
    if (instrument_type_of(w, call))
        return;
    instrument_value(w, call->left);
    FOR_EACH (argument, call->arguments)
        instrument_value(w, argument);
    if (!w->frame)
        return;
    add_guard_argument(w, call);
    Code *after = return_lent(w, call);
    if (libc_row(called_function(call))->quirk == ALLOCATES_ON_STACK)
        instrument_alloca(w, call);
    else if (call->site && !call->is_deleting)
        instrument_setjmp(w, call);
    else
        instrument_library_call(w, call);
    if (call->site && call->is_deleting)
        instrument_deleting_call(w, call);
    if (after)
        wrap_expr(w, call, NULL, after);
}

static void instrument_operator(Rewriter *w, Expr *expr) {
    switch (expr->kind) {
    case EXPR_GENERIC:
    case EXPR_CHOOSE:
        if (expr->chosen)
            instrument_value(w, expr->chosen);
        else
            FOR_EACH (alternative, expr->arguments)
                instrument_value(w, alternative->left);
        break;
    case EXPR_STATEMENTS:
        if (w->frame)
            instrument_statement_expression(w, expr->body);
        break;
    case EXPR_ADDRESS:
        instrument_place(w, expr->left);
        break;
    case EXPR_ASSIGN:
    case EXPR_STEP:
        instrument_write(w, expr);
        break;
    case EXPR_CALL:
        instrument_call(w, expr);
        break;
    case EXPR_SIZEOF:
        instrument_values(w, expr->sizes);
        break;
    default:
        if (is_place(expr)) {
            instrument_read(w, expr);
            break;
        }
        instrument_values(w, expr->sizes);
        instrument_value(w, expr->condition);
        instrument_value(w, expr->left);
        instrument_value(w, expr->right);
    }
}

void instrument_value(Rewriter *w, Expr *expr) {
    if (!expr || (expr->constancy != VARIABLE && !expr->effects))
        return;
    instrument_operator(w, expr);
    if (expr->hoisted)
        wrap_expr(w, expr, declare_hoisted(w, expr->hoisted), NULL);
    base_supply(w, expr);
    if (expr->is_hoisted) {
        expr->moved = take_expr(w, expr);
        edits_put(w->edits, expr->span, CODE("$s", temporary_name(w, expr)));
    }
}
