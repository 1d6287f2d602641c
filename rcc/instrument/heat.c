#include "instrument/heat.h"

#include "flow/graph.h"
#include "sema/place.h"

/* The most that a function may have for its stores to be hot: outside a loop, and in one. */
enum { FEW_STORES = 8, MANY_STORES = 16 };

/* It may have more if each comes with so much other work, as in an interpreter's loop. The actions
 * of a parser do little but store, and would grow several times over. */
enum { STEPS_PER_STORE = 12 };

/* The most that a function may have for its roots to be hot. */
enum { FEW_STEPS = 40, FEW_LOCALS = 2, FEW_RETURNS = 8 };

enum { MANY_CALLS = 100 };

static bool has_barrier(const Step *step) {
    if (step->kind != STEP_STORE || !step->expr || step->expr->kind != EXPR_ASSIGN)
        return false;
    return type_holds_pointers(step->expr->left->type) || place_is_variant(step->expr->left);
}

void weigh_function(Rewriter *w) {
    const Frame *frame = w->frame;
    Weight weight = {0};
    for (size_t i = 0; i < frame->steps.count; i++) {
        const Step *step = frame->steps.items[i];
        weight.stores += has_barrier(step);
        weight.calls += step->kind == STEP_CALL;
        weight.returns += step->kind == STEP_RETURN;
        weight.is_recursive |= step->kind == STEP_CALL && step->expr &&
                               called_function(step->expr) == frame->function->symbol;
    }
    for (size_t i = 0; i < frame->locals.count; i++)
        weight.escaping_locals += frame->locals.items[i]->is_tracked;
    w->weight = weight;
}

bool store_is_hot(const Rewriter *w) {
    size_t stores = w->weight.stores;
    if (!w->loop_depth)
        return stores <= FEW_STORES && !w->weight.calls;
    return stores <= MANY_STORES || stores * STEPS_PER_STORE <= w->frame->steps.count;
}

bool store_is_cold(const Rewriter *w) {
    return !w->loop_depth && w->weight.stores > MANY_STORES;
}

bool roots_are_hot(const Rewriter *w) {
    Weight weight = w->weight;
    bool is_busy = weight.is_recursive || w->frame->steps.count <= FEW_STEPS;
    return is_busy && weight.escaping_locals <= FEW_LOCALS && weight.returns <= FEW_RETURNS;
}

bool call_is_hot(const Rewriter *w) {
    return w->weight.calls < MANY_CALLS && (w->loop_depth || roots_are_hot(w));
}

const char *hot_suffix(bool is_hot) {
    return is_hot ? "_hot" : "";
}
