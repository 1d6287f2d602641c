#include "flow/liveness.h"

#include "flow/cells.h"
#include "flow/live_range.h"
#include "flow/locals.h"
#include "flow/lower_construct.h"
#include "flow/resizing.h"
#include "sema/contents.h"

typedef struct Visit {
    Context *context;
    const Frame *frame;
} Visit;

static void pin(Context *context, CallSite *site, Cell *cell) {
    if ((site->pinned.count && VECTOR_LAST(site->pinned) == cell) || !is_within_reach(site, cell))
        return;
    const Local *local = cell->local;
    if (!local &&
        (cell->origin->constancy != VARIABLE || !value_holds_pointers(cell->origin->type)))
        return;
    cell->is_carried = local && local->is_revisited && cell_is_pointer(cell);
    if (local && local->is_revisited && !cell->is_carried && !scope_includes(site->scope, local)) {
        error_at(context->diagnostics, site->token,
                 "rcc does not support a deleting call where '%s' is live before its declaration",
                 local->symbol->name->text);
        note_at(context->diagnostics, local->symbol->token,
                "declare it before the labels that jump around it");
    }
    cell->is_pinned = true;
    VECTOR_PUSH(context->arena, site->pinned, cell);
}

static void pin_at_call(const Visit *visit, const Step *call, Cell *cell) {
    pin(visit->context, call->site, cell);
    if (is_kept_for_failure(visit->context->arena, visit->frame, call, cell))
        call->site->resized = cell;
}

static void note_live(void *argument, Cell *cell, const Step *step, bool is_start) {
    const Visit *visit = argument;
    if (step->kind == STEP_UNDEFINE && is_start)
        cell->local->may_be_read_unset = true;
    if (!cell->local && !cell->origin)
        cell->is_pinned |= step->site || step->kind == STEP_LANDING;
    else if (step->site && !is_start)
        pin_at_call(visit, step, cell);
    cell->is_watched |= step->kind == STEP_LANDING && cell->local;
}

/* A longjmp may come from any call. A single pointer is watched for being lost; a cell that is a
 * whole aggregate has no one value to watch, so it counts as live throughout its scope. */
static void guard_against_longjmp(Context *context, Frame *frame, Cell *cell) {
    cell->local->may_be_read_unset = true;
    if (cell_is_pointer(cell)) {
        cell->watch = frame->watched.count;
        VECTOR_PUSH(context->arena, frame->watched, cell);
        return;
    }
    cell->is_watched = false;
    for (size_t i = 0; i < frame->steps.count; i++) {
        CallSite *site = frame->steps.items[i]->site;
        if (site && scope_includes(site->scope, cell->local))
            pin(context, site, cell);
    }
}

void find_live_cells(Context *context, Frame *frame) {
    Visit visit = {context, frame};
    LiveRanges *ranges = live_ranges_new(context->arena, frame, NULL);
    for (size_t i = 0; i < frame->cells.count; i++) {
        Cell *cell = frame->cells.items[i];
        live_range_visit(ranges, cell, note_live, &visit);
        if (cell->is_watched)
            guard_against_longjmp(context, frame, cell);
    }
}
