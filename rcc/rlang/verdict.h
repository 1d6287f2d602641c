/* What inference concludes about one pointer of one assignment. All zeroes concludes nothing. */
#ifndef RCC_RLANG_VERDICT_H
#define RCC_RLANG_VERDICT_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Verdict {
    /* An annotated store */
    bool is_removed;
    bool is_guarded; /* its check runs only for the callers that cannot prove it */
    size_t guard;
    const struct Symbol *home; /* of a parentptr: a parameter that is the slot's region, or NULL */
    const char *reason;

    /* An unannotated one */
    bool is_uncounted; /* the value is null, or in the slot's region or an ancestor */
    bool is_unmarked;  /* the slot has never held a counted pointer */
    bool may_wait;     /* nor is it packed or in a union, so it can be counted later */
} Verdict;

#endif
