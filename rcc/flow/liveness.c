/* Each cell is followed backwards from its uses to its definitions, so the work is the sum of the
 * live ranges and not cells times blocks. */
#include "flow/liveness.h"

#include "flow/cells.h"
#include "flow/graph.h"
#include "flow/locals.h"
#include "sema/contents.h"

#include <string.h>

/* Just after the first `count` steps of a block. */
typedef struct Position {
    const Block *block;
    size_t count;
} Position;

typedef VECTOR(Position) Positions;

typedef struct Liveness {
    region arena;
    Diagnostics *diagnostics;
    Frame *frame;
    Positions *uses;      /* by cell */
    const Cell **crossed; /* by step: the latest cell that was followed back over it */
    const Cell **left;    /* by block: the latest cell that was live at its end */
    VECTOR(CallSite *) sites;
} Liveness;

static void index_steps(Liveness *l) {
    const Frame *frame = l->frame;
    for (size_t i = 0; i < frame->blocks.count; i++) {
        const Block *block = frame->blocks.items[i];
        for (size_t k = 0; block->is_reachable && k < block->steps.count; k++) {
            const Step *step = block->steps.items[k];
            if (step->site)
                VECTOR_PUSH(l->arena, l->sites, step->site);
            for (size_t n = 0; n < step_read_count(step); n++)
                if (step_read(step, n))
                    VECTOR_PUSH(l->arena, l->uses[step_read(step, n)->index],
                                ((Position){block, k}));
        }
    }
}

static void pin(Liveness *l, CallSite *site, Cell *cell) {
    if (site->pinned.count && VECTOR_LAST(site->pinned) == cell)
        return;
    const Local *local = cell->local;
    if (!local &&
        (cell->origin->constancy != VARIABLE || !value_holds_pointers(cell->origin->type)))
        return;
    if (local && local->is_revisited && !scope_includes(site->scope, local)) {
        error_at(l->diagnostics, site->token,
                 "rcc does not support a deleting call where '%s' is live before its declaration",
                 local->symbol->name->text);
        note_at(l->diagnostics, local->symbol->token,
                "declare it before the labels that jump around it");
    }
    cell->is_pinned = true;
    VECTOR_PUSH(l->arena, site->pinned, cell);
}

/* False if the cell's life starts within the block, or it has been followed from here before. */
static bool follow_in_block(Liveness *l, Cell *cell, Position position) {
    for (size_t i = position.count; i-- > 0;) {
        const Step *step = position.block->steps.items[i];
        if (step->target == cell && step->kind != STEP_ALTER) {
            if (step->kind == STEP_UNDEFINE)
                cell->local->may_be_read_unset = true;
            return false;
        }
        if (l->crossed[step->order] == cell)
            return false;
        l->crossed[step->order] = cell;
        if (step->site)
            pin(l, step->site, cell);
        cell->is_watched |= step->kind == STEP_LANDING && cell->local;
    }
    return true;
}

static void follow(Liveness *l, Cell *cell) {
    Positions *pending = &l->uses[cell->index];
    while (pending->count) {
        Position position = pending->items[--pending->count];
        if (!follow_in_block(l, cell, position))
            continue;
        for (size_t i = 0; i < position.block->predecessors.count; i++) {
            const Block *before = position.block->predecessors.items[i];
            if (l->left[before->index] != cell && before->is_reachable)
                VECTOR_PUSH(l->arena, *pending, ((Position){before, before->steps.count}));
            l->left[before->index] = cell;
        }
    }
}

/* A longjmp may come from any call. A single pointer is watched for being lost; an array or union
 * has no one value to watch, so it counts as live throughout its scope. */
static void guard_against_longjmp(Liveness *l, Cell *cell) {
    cell->local->may_be_read_unset = true;
    if (cell_is_pointer(cell) && !strchr(cell->path, '[')) {
        cell->watch = l->frame->watched.count;
        VECTOR_PUSH(l->arena, l->frame->watched, cell);
        return;
    }
    cell->is_watched = false;
    for (size_t i = 0; i < l->sites.count; i++)
        if (scope_includes(l->sites.items[i]->scope, cell->local))
            pin(l, l->sites.items[i], cell);
}

void find_live_cells(Context *context, Frame *frame) {
    region arena = context->arena;
    Liveness *l = ralloc(arena, Liveness);
    l->arena = arena;
    l->diagnostics = context->diagnostics;
    l->frame = frame;
    l->uses = rarrayalloc(arena, frame->cells.count, Positions);
    l->crossed = rarrayalloc(arena, frame->step_count, const Cell *);
    l->left = rarrayalloc(arena, frame->blocks.count, const Cell *);
    index_steps(l);
    for (size_t i = 0; i < frame->cells.count; i++) {
        Cell *cell = frame->cells.items[i];
        follow(l, cell);
        if (cell->is_watched)
            guard_against_longjmp(l, cell);
    }
}
