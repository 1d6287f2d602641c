#include "instrument/roots.h"

#include "flow/graph.h"
#include "instrument/heat.h"
#include "instrument/words.h"
#include "sema/contents.h"

bool roots_may_be_left(const Rewriter *w, const Local *local) {
    const Token *block = local->block.first;
    bool is_nested = block && block != w->frame->function->body->span.first;
    return local->is_tracked && local->is_under_setjmp && (is_nested || local->is_revisited) &&
           !type_is_variably_modified(local->type);
}

/* A local that a longjmp may come back to has one copy of its name, by which its root is known.
 * A number after the name's end keeps the C compiler from merging it with a namesake's. */
static Code *shared_name(Rewriter *w, const Local *local) {
    const Token *token = local->symbol ? local->symbol->token : local->literal->span.first;
    return CODE("__rcc_name$n_$n", edits_token_number(w->edits, token), local->depth);
}

void roots_plan(Rewriter *w) {
    const Frame *frame = w->frame;
    size_t pinning_calls = 0;
    for (size_t i = 0; i < frame->steps.count; i++) {
        const CallSite *site = frame->steps.items[i]->site;
        if (site && site->pinned.count)
            pinning_calls += site->is_in_loop ? 2 : 1;
    }
    w->plan = ralloc(w->arena, FramePlan);
    w->plan->has_frame = pinning_calls || frame->watched.count;
    w->plan->pushes_on_entry =
        (pinning_calls > 1 && !frame->function->has_constructs) || frame->watched.count;
    w->plan->live_count = 1;
    for (size_t i = 0; i < frame->locals.count; i++) {
        const Local *local = frame->locals.items[i];
        if (roots_may_be_left(w, local))
            ADD(w->frame_variables, " static const char $c[] = $c \"\\0\" \"$n\";",
                shared_name(w, local), roots_name(w, local, ""), i);
    }
}

size_t roots_above(const Rewriter *w, const Local *scope) {
    return w->plan->pushes_on_entry + w->frame->watched.count + scope_height(scope) -
           w->outer_locals;
}

Code *roots_height(Rewriter *w, size_t index) {
    return CODE("__rcc_base + $n * __RC_ROOT_WORDS", index);
}

Code *roots_name(Rewriter *w, const Local *local, const char *path) {
    const char *function = w->frame->function->symbol->name->text;
    if (local && local->symbol)
        return CODE("\"'$s$s' in $s\"", local->symbol->name->text, path, function);
    bool is_literal = local && local->literal->is_lvalue;
    return CODE("\"$s in $s\"", is_literal ? "compound literal" : "temporary", function);
}

/* See struct __rc_frame for the order. */
static Code *declare_frame(Rewriter *w) {
    const FramePlan *plan = w->plan;
    Code *members = plan->strays ? CODE("struct __rc_stray strays[$n]; ", plan->strays) : NULL;
    ADD(members, "struct __rc_frame head; ");
    if (plan->pin_count)
        ADD(members, "__rc_word pins[$n]; ", plan->pin_count);
    return CODE(" struct { $c} __rcc_frame __attribute__((__unused__));", members);
}

static Code *declare_frame_shape(Rewriter *w) {
    const FramePlan *plan = w->plan;
    return CODE(
        " static const unsigned __rcc_live[] = {0$c};"
        " __extension__ static const struct __rc_frame_shape __rcc_shape"
        " __attribute__((__unused__)) = {{__RC_ROOT_FRAME, $c\"\"}, $n, $n, $n, __rcc_live};",
        plan->live, plan->pin_names, w->frame->watched.count, plan->pin_count, plan->live_count);
}

Code *roots_prologue(Rewriter *w) {
    const Frame *frame = w->frame;
    const FramePlan *plan = w->plan;
    const char *qualifier = frame->calls_setjmp ? "volatile" : "const";
    bool has_head = frame->has_tracked_locals || plan->has_frame;
    Code *declarations = has_head ? declare_frame(w) : NULL, *base = CODE("__rc_roots()");
    if (plan->has_frame)
        ADD(declarations, "$c", declare_frame_shape(w));
    if (plan->pushes_on_entry)
        base = CODE("__rc_open_frame$s(&__rcc_frame.head, &__rcc_shape)",
                    hot_suffix(roots_are_hot(w)));
    else if (has_head)
        base = CODE("(__rcc_frame.head.base = __rc_roots())");
    if (has_head || frame->calls_setjmp || frame->calls_alloca ||
        frame->function->has_deleting_call)
        ADD(declarations, " $s __rc_size __rcc_base __attribute__((__unused__)) = $c;", qualifier,
            base);
    if (frame->calls_alloca)
        ADD(declarations,
            " $s __rc_size __rcc_allocas __attribute__((__unused__)) = __rc_allocas();", qualifier);
    return ADD(declarations, "$c", w->frame_variables);
}

Code *roots_inner_prologue(Rewriter *w) {
    if (!w->frame->has_tracked_locals && !w->plan->has_frame)
        return CODE("const __rc_size __rcc_base __attribute__((__unused__)) = __rc_roots(); ");
    return CODE("__typeof__(__rcc_frame) __rcc_frame; const __rc_size __rcc_base "
                "__attribute__((__unused__)) = (__rcc_frame.head.base = __rc_roots()); ");
}

static Code *enter_storage(Rewriter *w, const Type *type, const Code *size) {
    bool is_storage = !type_holds_pointers(type) || type_contents(type) & CONTAINS_BYTES;
    return is_storage ? CODE("__rc_enter_storage($c); ", size) : NULL;
}

Code *roots_enter(Rewriter *w, const Local *local, uint64_t pointers, bool is_null) {
    const char *name = local_name(w, local);
    size_t index = roots_above(w, local) - 1;
    if (index >= w->plan->strays)
        w->plan->strays = index + 1;
    Code *size = CODE("sizeof(__typeof__($s))", name);
    bool is_variable = type_is_variably_modified(local->type);
    Code *title = roots_may_be_left(w, local) ? shared_name(w, local) : roots_name(w, local, "");
    Code *shape = CODE("{{__RC_ROOT_LOCAL, $c}, $n, $c, $c, $n}", title, index,
                       is_variable ? CODE("0") : size, word_set_code(w, pointers), (size_t)is_null);
    return CODE("{ static const struct __rc_local_shape __rcc_local = $c; "
                "__rc_enter$s(&__rcc_frame.head, (__rcc_any)&$s, &__rcc_local$c); $c} ",
                shape, is_variable ? "_array" : hot_suffix(roots_are_hot(w)), name,
                is_variable ? CODE(", $c", size) : NULL, enter_storage(w, local->type, size));
}

Code *roots_push_frame(Rewriter *w, size_t index) {
    return CODE("__rc_push_frame$s(&__rcc_frame.head, $n, &__rcc_shape); ",
                hot_suffix(roots_are_hot(w)), index);
}

Code *roots_leave(Rewriter *w, size_t index) {
    return CODE("__rc_leave$s(&__rcc_frame.head, $n); ", hot_suffix(roots_are_hot(w)), index);
}

Code *roots_unwind(Rewriter *w, const Local *scope) {
    return CODE("__rc_unwind$s($c)", hot_suffix(call_is_hot(w)),
                roots_height(w, roots_above(w, scope)));
}

Code *roots_has(Rewriter *w, const Local *local) {
    return CODE("__rcc_has_root($c, (__rcc_any)&$s, $c)",
                roots_height(w, roots_above(w, local) - 1), local_name(w, local),
                shared_name(w, local));
}

/* The pop finds no root, but has the frame forget its strays, whose places will be reused. */
Code *roots_land(Rewriter *w, const Local *scope) {
    return CODE("$c; $c", roots_unwind(w, scope),
                w->frame->has_tracked_locals ? roots_leave(w, roots_above(w, scope)) : NULL);
}

/* This is the same at every return, so the C compiler can make one way out of them all. */
Code *roots_epilogue(Rewriter *w, bool has_locals) {
    Code *statements = has_locals || w->plan->pushes_on_entry ? roots_leave(w, 0) : NULL;
    if (w->frame->calls_alloca)
        ADD(statements, "__rc_free_allocas(__rcc_allocas); ");
    return statements;
}

void instrument_alloca(Rewriter *w, Expr *call) {
    if (!call->arguments)
        return;
    const char *size = fresh_name(w, "size");
    Code *requested = take_expr(w, call->arguments);
    edits_put(w->edits, call->arguments->span, CODE("$s", size));
    /* The block may lie where a longjmp has left locals, whose marks go when they are dropped. */
    put_statements(w, call,
                   CODE("__rc_size $s = ($c); $c; __rc_alloca($c, $s); ", size, requested,
                        roots_unwind(w, call->site->scope), take_expr(w, call), size));
}
