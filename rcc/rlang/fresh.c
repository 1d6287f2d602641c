#include "rlang/fresh.h"

#include "flow/cells.h"
#include "rlang/calls.h"
#include "rlang/variables.h"
#include "sema/place.h"

#include <string.h>

/* Bit i: the object's pointer number i is unmarked. All bits: the whole allocation is. */
typedef uint16_t Unmarked;
enum { NUMBERED_POINTERS = 16, WHOLE_OBJECT = UINT16_MAX };

typedef struct Freshness {
    const Routine *sameregion routine;
    size_t *read_counts; /* by cell */
    Unmarked state[MOST_VARIABLES];
    Unmarked nothing;
} Freshness;

static Unmarked *state_of(Freshness *f, const Cell *cell, const Step *step) {
    Variable variable = variable_at(f->routine->tenures, cell, step);
    f->nothing = 0;
    return variable == NO_VARIABLE ? &f->nothing : &f->state[variable];
}

/* The bits that must be set for the slot to be unmarked. */
static Unmarked bits_of(const Step *store) {
    if (!store->moved || !store->expr || place_is_variant(store->expr->left))
        return WHOLE_OBJECT;
    /* After a cast or arithmetic, the numbers are those of another type or element. */
    if (!store->address || !store->address->local)
        return WHOLE_OBJECT;
    size_t number = store->slot;
    for (const Expr *place = resolved(store->expr->left); place; place = place_container(place)) {
        size_t first;
        if ((place->kind == EXPR_INDEX && !place_container(place)) ||
            !place_first_pointer(place, &first))
            return WHOLE_OBJECT;
        number += first;
    }
    return number < NUMBERED_POINTERS ? (Unmarked)(1U << number) : WHOLE_OBJECT;
}

static void apply_store(Freshness *f, const Step *step) {
    if (!step->source)
        return;
    Unmarked *object = state_of(f, step->address, step), bits = bits_of(step);
    Verdict *verdict = step->moved && step->expr && step->expr->verdicts
                           ? &step->expr->verdicts[step->slot]
                           : NULL;
    if (verdict) {
        verdict->is_unmarked = (*object & bits) == bits;
        verdict->may_wait = verdict->is_unmarked && !place_is_variant(step->expr->left) &&
                            !place_is_packed(step->expr->left);
    }
    if (!verdict || !(verdict->is_uncounted || step->moved->type->annotation))
        *object &= (Unmarked)~bits;
}

/* Any use but a test or an access through it may leave a second way to the object. */
static bool shares(const Step *step, size_t read) {
    if (step->kind == STEP_LOAD || step->kind == STEP_STORE)
        return read == STEP_SOURCE;
    return step->kind < STEP_IS_NULL &&
           !(step->kind == STEP_CALL && call_kind(step) == CALLS_REGIONOF);
}

static void apply(Freshness *f, const Step *step) {
    bool is_moved = step->kind == STEP_COPY && !step->source->local &&
                    f->read_counts[step->source->index] == 1 &&
                    *state_of(f, step->source, step) == WHOLE_OBJECT;
    for (size_t i = 0; i < step_read_count(step); i++)
        if (shares(step, i))
            *state_of(f, step_read(step, i), step) = 0;
    if (step->kind == STEP_STORE)
        apply_store(f, step);
    if (step->kind == STEP_LANDING)
        memset(f->state, 0, sizeof f->state);
    bool is_new = step->kind == STEP_CALL && call_kind(step) == CALLS_ALLOCATOR;
    *state_of(f, step->target, step) = is_new || is_moved ? WHOLE_OBJECT : 0;
}

/* Returns whether the facts at the head of some loop have changed. */
static bool run_pass(Freshness *f, const Frame *frame, Unmarked *entries) {
    size_t count = f->routine->variable_count;
    bool has_changed = false;
    for (size_t i = 0; i < frame->reachable.count; i++) {
        const Block *block = frame->reachable.items[i];
        memcpy(f->state, &entries[i * count], count * sizeof *entries);
        for (size_t k = 0; k < block->steps.count; k++)
            apply(f, block->steps.items[k]);
        for (size_t k = 0; k < block->successors.count; k++) {
            size_t rank = block->successors.items[k]->rank;
            for (size_t x = 0; x < count; x++) {
                has_changed |= rank <= i && (entries[rank * count + x] & ~f->state[x]);
                entries[rank * count + x] &= f->state[x];
            }
        }
    }
    return has_changed;
}

void find_unmarked_slots(region arena, const Routine *routine) {
    const Frame *frame = routine->function->frame;
    Freshness *f = ralloc(arena, Freshness);
    f->routine = routine;
    f->read_counts = rarrayalloc(arena, frame->cells.count, size_t);
    bool allocates = false;
    for (size_t i = 0; i < frame->steps.count; i++) {
        const Step *step = frame->steps.items[i];
        allocates |= step->kind == STEP_CALL && call_kind(step) == CALLS_ALLOCATOR;
        for (size_t k = 0; k < step_read_count(step); k++)
            if (step_read(step, k))
                f->read_counts[step_read(step, k)->index]++;
    }
    if (!allocates)
        return;
    size_t count = routine->variable_count;
    Unmarked *entries = rarrayalloc(arena, frame->reachable.count * count, Unmarked);
    for (size_t i = count; i < frame->reachable.count * count; i++)
        entries[i] = WHOLE_OBJECT;
    while (run_pass(f, frame, entries))
        continue;
}
