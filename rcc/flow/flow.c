#include "flow/flow.h"

#include "flow/bases.h"
#include "flow/liveness.h"
#include "flow/lower_stmt.h"
#include "flow/staleness.h"
#include "libc/lookup.h"
#include "sema/library.h"
#include "sema/place.h"
#include "syntax/directive.h"

/* A callee that is defined later is lowered in the middle of its caller, up to this depth. */
enum { DEEPEST_CALL_CHAIN = 16 };

static void analyze_function(Context *context, const Target *target, Function *function,
                             unsigned call_depth) {
    Builder *b = ralloc(context->arena, Builder);
    b->arena = context->arena;
    b->context = context;
    b->target = target;
    b->call_depth = call_depth;
    b->frame = function->frame = ralloc(b->arena, Frame);
    b->frame->function = function;
    lower_function_body(b);
    graph_order(b->arena, b->frame);
    if (function->has_deleting_call || function->has_constructs) {
        find_live_cells(context, b->frame);
        find_current_pins(b->arena, b->frame);
    }
    if (!has_directives(context, function->body->span))
        find_bases(b);
    b->frame->is_complete = true;
}

/* NULL if the function's body is unknown, or is still being lowered. */
static const Frame *frame_of(const Builder *caller, const Symbol *function) {
    Function *definition = function && !function->is_weak ? function->definition : NULL;
    if (!definition)
        return NULL;
    if (!definition->frame && caller->call_depth < DEEPEST_CALL_CHAIN)
        analyze_function(caller->context, caller->target, definition, caller->call_depth + 1);
    return definition->frame && definition->frame->is_complete ? definition->frame : NULL;
}

bool holds_variable_arguments(const Builder *caller, const Expr *call) {
    if (!type_callee(call->left->type)->is_variadic)
        return false;
    const Frame *frame = frame_of(caller, called_function(call));
    return !frame || frame->lets_va_list_escape ||
           (frame->variable_arguments && frame->variable_arguments->is_pinned);
}

bool never_returns(const Builder *caller, const Symbol *function) {
    if (function_never_returns(function))
        return true;
    const Frame *frame = frame_of(caller, function);
    return frame && !frame->exit->is_reachable && !frame->has_asm;
}

bool may_abandon_roots(const Builder *caller, const Symbol *function) {
    if (!function)
        return true;
    Conduct conduct = libc_row(function)->conduct;
    if (conduct == HARMLESS || conduct == FREES || is_of_run_time(function->name))
        return false;
    const Frame *frame = frame_of(caller, function);
    bool may_be_replaced = frame && function->is_external &&
                           (frame->function->is_inline || caller->target->interposable);
    return !frame || may_be_replaced || frame->may_abandon_roots || frame->has_asm;
}

void analyze_flow(Context *context, const Target *target, const Declaration *declarations) {
    FOR_EACH (declaration, declarations)
        if (declaration->function && !declaration->function->frame)
            analyze_function(context, target, declaration->function, 0);
}
