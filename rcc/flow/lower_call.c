#include "flow/lower_call.h"

#include "flow/cells.h"
#include "flow/flow.h"
#include "flow/lower_place.h"
#include "sema/library.h"
#include "sema/place.h"

void use_variable_arguments(Builder *b, const Expr *va_list_value) {
    if (va_list_value->type->kind != TYPE_VA_LIST)
        return;
    const Expr *list = resolved(va_list_value);
    Frame *frame = b->frame;
    frame->lets_va_list_escape |=
        list->kind != EXPR_NAME || !list->symbol->is_automatic || list->symbol->is_addressed;
    if (!frame->variable_arguments)
        frame->variable_arguments =
            value_new(b, type_pointer_to(b->arena, type_basic(TYPE_VOID)), NULL, NULL).cells[0];
    add_step(b, STEP_UNKNOWN, NULL, frame->variable_arguments);
}

/* What the callee may read at any time stays live until it returns. */
static void use_after_call(Builder *b, const Expr *call, const Type *function) {
    bool holds = call->is_deleting && holds_variable_arguments(b, call);
    size_t position = 0;
    FOR_EACH (argument, call->arguments) {
        if (position++ >= function->parameter_count && holds && argument->is_hoisted)
            use_value(b, *argument->cells);
        if (libc_row(called_function(call))->quirk != ENDS_ARGUMENTS)
            use_variable_arguments(b, argument);
    }
}

static Value call_arguments(Builder *b, const Expr *call, const Type *function) {
    VECTOR(Cell *) cells = {0};
    FOR_EACH (argument, call->arguments) {
        Value value = *argument->cells;
        if (cells.count < function->parameter_count)
            value = converted_operand(b, argument, function->parameters[cells.count]);
        if (!only_pointer(value))
            use_value(b, value);
        VECTOR_PUSH(b->arena, cells, only_pointer(value));
    }
    return (Value){cells.items, cells.count};
}

/* Such an operand is evaluated after a deleting call has dropped the roots that a longjmp left. */
static bool has_late_call(const Expr *call) {
    FOR_EACH (argument, call->arguments)
        if (argument->effects && !argument->is_hoisted)
            return true;
    return false;
}

Value lower_call(Builder *b, Expr *expr) {
    const Type *function = type_callee(expr->left->type);
    const Symbol *callee = called_function(expr);
    Value arguments = call_arguments(b, expr, function);
    const Expr *lent = lent_argument(expr);
    Value updated =
        lent && !place_is_in_memory(lent->left) ? place_coverage(lent->left).value : (Value){0};
    if (lent && !lent->is_write_only)
        use_value(b, updated);
    Value result = temporary_for(b, expr);
    Step *step = add_step(b, STEP_CALL, only_pointer(result), NULL);
    step->expr = expr;
    step->arguments = arguments;
    step->may_abandon_roots =
        may_abandon_roots(b, callee) ||
        (expr->is_deleting && b->frame->may_abandon_roots && has_late_call(expr));
    b->frame->may_abandon_roots |= step->may_abandon_roots;
    set_each(b, STEP_UNKNOWN, updated);
    if (!step->target)
        set_each(b, STEP_UNKNOWN, result);
    if (expr->is_deleting)
        step->site = expr->site = call_site_new(b, expr->token);
    use_after_call(b, expr, function);
    if (!callee)
        return result;
    if (function_returns_twice(callee) && !expr->is_deleting) {
        expr->site = call_site_new(b, expr->token);
        if (expr != b->tested_setjmp)
            add_step(b, STEP_LANDING, NULL, NULL);
        b->frame->calls_setjmp = true;
        for (Local *local = b->scope; local && !local->is_under_setjmp; local = local->outer)
            local->is_under_setjmp = true;
    }
    if (libc_row(callee)->quirk == ALLOCATES_ON_STACK) {
        expr->site = call_site_new(b, expr->token);
        b->frame->calls_alloca = true;
    }
    if (never_returns(b, callee))
        end_path(b);
    return result;
}
