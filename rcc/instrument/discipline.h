/* The seam between the places that write pointers, which the rest of this stage finds, and what is
 * counted there. Each file of disciplines/ fills in one of these, and the driver picks one. */
#ifndef RCC_INSTRUMENT_DISCIPLINE_H
#define RCC_INSTRUMENT_DISCIPLINE_H

#include "instrument/barrier.h"
#include "instrument/words.h"

typedef struct Discipline {
    /* As barrier_store, for a slot that is counted. */
    Code *(*count_store)(Rewriter *w, Object slot, const Code *value, const Verdict *verdict,
                         const Code *store);

    /* As barrier_copy, given the object's words; NULL if it has no quicker way than by layout. */
    Code *(*copy_words)(Rewriter *w, Object object, Words words, const Code *source,
                        bool is_temporary);

    /* Before a member of a union that holds no pointer is assigned. One that `is_narrow` would
     * leave most of a pointer behind, so the rest of its word is cleared too. */
    Code *(*vacate)(Rewriter *w, Object member, bool is_narrow);

    /* Whether an annotated slot is counted as well as checked. */
    bool counts_annotated;

    /* Whether a pointer to a block from malloc counts, as one to a region always does. */
    bool counts_blocks;

    /* The run time's function that counts one pointer, after it was written without a barrier. */
    const char *adopt_slot;

    /* Adds the statements that keep its own state across a call of setjmp. May be NULL. */
    void (*around_setjmp)(Rewriter *w, Code **before, Code **after);

    /* Each puts a stand-in of its own for a function of the C library, in any mention or in a call,
     * and returns whether it has one. May be NULL. */
    bool (*replace_name)(Rewriter *w, const Expr *name);
    bool (*replace_call)(Rewriter *w, Expr *call);

    /* Whether a declaration of the prelude must give way to the file's own. May be NULL. */
    bool (*is_displaced)(Rewriter *w, const Declaration *declaration);
} Discipline;

#endif
