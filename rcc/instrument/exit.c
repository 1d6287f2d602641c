#include "instrument/exit.h"

#include "sema/constant.h"
#include "sema/library.h"
#include "sema/place.h"

static bool any_may_jump(const Expr *expressions);

/* Such as `strerror(errno)` cannot, but a call of the program's own might end in longjmp. */
static bool may_jump(const Expr *expr) {
    if (!expr || !expr->effects)
        return false;
    expr = resolved(expr);
    if (expr->kind == EXPR_CALL) {
        const Symbol *callee = called_function(expr);
        return !callee || !callee->is_system || expr->is_deleting || any_may_jump(expr->arguments);
    }
    bool has_only_operands = expr->kind >= EXPR_INDEX && !expr->sizes;
    return !has_only_operands || may_jump(expr->condition) || may_jump(expr->left) ||
           may_jump(expr->right);
}

static bool any_may_jump(const Expr *expressions) {
    FOR_EACH (expr, expressions)
        if (!expr->is_hoisted && may_jump(expr))
            return true;
    return false;
}

static bool prints_and_exits(const Expr *call) {
    const Symbol *callee = called_function(call);
    Exits exits = libc_row(callee)->exits;
    return (exits == EXITS_AFTER_PRINTING ||
            (exits == EXITS_IF_STATUS && is_known_nonzero(call->arguments))) &&
           callee->is_system;
}

void instrument_exit(Rewriter *w, Expr *call) {
    if (!call->arguments)
        return;
    Exits exits = libc_row(called_function(call))->exits;
    if (exits == EXITS_THREAD && call->arguments->effects && !call->arguments->is_hoisted)
        wrap_expr(w, call->arguments, NULL, CODE("__rc_exiting(0); "));
    else if (exits == EXITS_WITH_STATUS)
        edits_surround(w->edits, call->arguments->span, CODE("__rc_exiting("), CODE(")"));
    else if (exits == EXITS_THREAD || (prints_and_exits(call) && !any_may_jump(call->arguments)))
        edits_surround(w->edits, call->span, CODE("(__rc_exiting(0), "), CODE(")"));
}
