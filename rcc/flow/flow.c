#include "flow/flow.h"

#include "flow/liveness.h"
#include "flow/lower_stmt.h"
#include "sema/builtin.h"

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
    if (function->has_deleting_call)
        find_live_cells(context, b->frame);
    b->frame->is_complete = true;
}

bool never_returns(const Builder *caller, const Symbol *function) {
    if (function_never_returns(function))
        return true;
    Function *definition = function->definition;
    if (!definition || function->is_weak)
        return false;
    if (!definition->frame && caller->call_depth < DEEPEST_CALL_CHAIN)
        analyze_function(caller->context, caller->target, definition, caller->call_depth + 1);
    const Frame *frame = definition->frame;
    return frame && frame->is_complete && !frame->exit->is_reachable && !frame->has_asm;
}

void analyze_flow(Context *context, const Target *target, const Declaration *declarations) {
    FOR_EACH (declaration, declarations)
        if (declaration->function && !declaration->function->frame)
            analyze_function(context, target, declaration->function, 0);
}
