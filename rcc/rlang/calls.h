/* What inference knows of a call from its callee's name. */
#ifndef RCC_RLANG_CALLS_H
#define RCC_RLANG_CALLS_H

#include "rlang/program.h"

typedef enum {
    CALLS_UNKNOWN,
    CALLS_ROUTINE, /* a static function of this file */
    CALLS_ALLOCATOR,
    CALLS_NEWREGION,
    CALLS_NEWSUBREGION,
    CALLS_REGIONOF,
    CALLS_SEARCH, /* gives null or a pointer into its first argument, and changes no pointer */
    CALLS_WRITER, /* the same, but may change what that argument points to */
    CALLS_MALLOC, /* gives null or traditional memory */
    CALLS_PURE,   /* changes no pointer */
} CallKind;

/* `step` is a STEP_CALL. */
CallKind call_kind(const Step *step);

/* NULL unless it CALLS_ROUTINE. */
Routine *called_routine(const Step *step);

/* Whether the call writes pointers where no assignment shows it. */
bool call_copies_memory(const Step *step);

#endif
