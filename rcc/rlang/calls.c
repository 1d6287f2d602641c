#include "rlang/calls.h"

#include "sema/library.h"
#include "sema/place.h"

Routine *called_routine(const Step *step) {
    const Symbol *callee = step->expr ? called_function(step->expr) : NULL;
    /* The linker may replace an exported function. */
    return callee && callee->definition && !callee->is_external ? callee->definition->routine
                                                                : NULL;
}

static const LibcRow *callee_row(const Step *step) {
    return libc_row(step->expr ? called_function(step->expr) : NULL);
}

CallKind call_kind(const Step *step) {
    return called_routine(step) ? CALLS_ROUTINE : callee_row(step)->kind;
}

bool call_copies_memory(const Step *step) {
    const LibcRow *row = callee_row(step);
    return row->bulk >= COPIES || row->copies_elements;
}
