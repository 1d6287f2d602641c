#include "rlang/variables.h"

#include "flow/cells.h"
#include "flow/live_range.h"
#include "rlang/calls.h"

#include <stdlib.h>

/* Only uses that can lead to a verdict keep a cell's variable. */
static bool is_relevant(const Step *step, size_t i) {
    if (!cell_is_pointer(step_read(step, i)))
        return false;
    switch (step->kind) {
    case STEP_UNKNOWN:
        return false;
    case STEP_LOAD:
    case STEP_STORE:
        return step->moved != NULL;
    case STEP_CALL:
        return call_kind(step) == CALLS_ROUTINE ||
               (call_kind(step) > CALLS_ROUTINE && call_kind(step) <= CALLS_WRITER &&
                i == STEP_FIRST_ARGUMENT);
    default:
        return true;
    }
}

static void extend(Tenure *tenure, size_t position) {
    if (!tenure->last || position < tenure->first)
        tenure->first = position;
    if (position > tenure->last)
        tenure->last = position;
}

static void note_live(void *context, Cell *cell, const Step *step, bool is_start) {
    Variables *variables = context;
    extend(&variables->tenures[cell->index], step->position);
    if (step->address == cell && !is_start)
        variables->address_stays_live[step->order] = true;
}

static void find_tenures(region arena, const Frame *frame, Variables *variables) {
    LiveRanges *ranges = live_ranges_new(arena, frame, is_relevant);
    for (size_t i = 0; i < frame->cells.count; i++)
        live_range_visit(ranges, frame->cells.items[i], note_live, variables);
    for (size_t i = 0; i < frame->steps.count; i++) {
        const Step *step = frame->steps.items[i];
        for (size_t k = 0; step->position && k < step_read_count(step); k++)
            if (step_read(step, k) && is_relevant(step, k))
                extend(&variables->tenures[step_read(step, k)->index], step->position);
        if (step->position && step->address && is_relevant(step, STEP_ADDRESS))
            variables->address_stays_live[step->order] = true;
    }
}

static int by_start(const void *first, const void *second) {
    const Tenure *a = *(Tenure *const *)first, *b = *(Tenure *const *)second;
    if (a->first != b->first)
        return a->first < b->first ? -1 : 1;
    return a < b ? -1 : a > b;
}

/* A linear scan. When all are taken, the cell that would stay longest goes without. */
static void place(Routine *routine, Tenure **holders, Tenure *tenure) {
    Tenure *longest = tenure;
    for (size_t variable = routine->result + 1U; variable < MOST_VARIABLES; variable++) {
        if (!holders[variable] || holders[variable]->last < tenure->first) {
            holders[variable] = tenure;
            tenure->variable = (Variable)variable;
            if (variable >= routine->variable_count)
                routine->variable_count = variable + 1;
            return;
        }
        if (holders[variable]->last > longest->last)
            longest = holders[variable];
    }
    routine->is_crowded = true;
    if (longest != tenure) {
        tenure->variable = longest->variable;
        holders[tenure->variable] = tenure;
        longest->variable = NO_VARIABLE;
    }
}

Variables assign_variables(region arena, Routine *routine) {
    const Frame *frame = routine->function->frame;
    Variables variables = {rarrayalloc(arena, frame->cells.count, Tenure),
                           rarrayalloc(arena, frame->steps.count, bool)};
    find_tenures(arena, frame, &variables);

    VECTOR(Tenure *) wanted = {0};
    for (size_t i = 0; i < frame->cells.count; i++) {
        variables.tenures[i].variable = NO_VARIABLE;
        if (variables.tenures[i].last)
            VECTOR_PUSH(arena, wanted, &variables.tenures[i]);
    }
    if (wanted.count)
        qsort(wanted.items, wanted.count, sizeof(Tenure *), by_start);
    Tenure *holders[MOST_VARIABLES] = {0};
    routine->variable_count = routine->result + 1U;
    for (size_t i = 0; i < wanted.count; i++)
        place(routine, holders, wanted.items[i]);
    return variables;
}

Variable variable_at(const Tenure *tenures, const Cell *cell, const Step *step) {
    if (!cell)
        return NO_VARIABLE;
    const Tenure *tenure = &tenures[cell->index];
    return tenure->first <= step->position && step->position <= tenure->last ? tenure->variable
                                                                             : NO_VARIABLE;
}
