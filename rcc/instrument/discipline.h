/* The seam between the places that write pointers, which the rest of this stage finds, and what is
 * counted there. Regions are always counted; --check-free adds the blocks from malloc. */
#ifndef RCC_INSTRUMENT_DISCIPLINE_H
#define RCC_INSTRUMENT_DISCIPLINE_H

#include "instrument/barrier.h"

typedef struct Discipline {
    /* Statements that count a store, before it is made. */
    Code *(*count_store)(Rewriter *w, Object slot, const Code *value, const Verdict *verdict);

    /* Whether an annotated slot is counted as well as checked. */
    bool counts_annotated;

    /* The run time's function that counts one pointer, after it was written without a barrier. */
    const char *adopt_slot;

    /* Its functions for an object of one aligned word; all NULL if those for any object must do. */
    const char *release_word, *copy_word, *copy_temporary_word;

    /* Adds the statements that keep its own state across a call of setjmp. May be NULL. */
    void (*around_setjmp)(Rewriter *w, Code **before, Code **after);

    /* Whether it has stand-ins for malloc, free and the other functions that act on blocks. */
    bool replaces_malloc;
} Discipline;

extern const Discipline region_discipline, heap_discipline;

#endif
