#include "instrument/heat.h"

#include "flow/graph.h"
#include "sema/place.h"

enum { FEW_STORES = 4, LOOP_STORES = 16, WARM_STORES = 400, SHORT_FUNCTION = 40 };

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
        weight.is_recursive |= step->kind == STEP_CALL && step->expr &&
                               called_function(step->expr) == frame->function->symbol;
    }
    for (size_t i = 0; i < frame->locals.count; i++)
        weight.escaping_locals += frame->locals.items[i]->is_tracked;
    w->weight = weight;
}

Heat store_heat(const Rewriter *w) {
    size_t stores = w->weight.stores;
    if (w->loop_depth ? stores <= LOOP_STORES : stores <= FEW_STORES && !w->weight.calls)
        return HEAT_HOT;
    return !w->uses_regions && w->loop_depth && stores <= WARM_STORES ? HEAT_WARM : HEAT_COLD;
}

const char *roots_heat(const Rewriter *w) {
    bool is_busy = w->weight.is_recursive || w->frame->steps.count <= SHORT_FUNCTION;
    return is_busy && w->weight.escaping_locals <= 2 ? "_hot" : "";
}
