/* What inference knows of a call from its callee alone. */
#ifndef RCC_RLANG_CALLS_H
#define RCC_RLANG_CALLS_H

#include "libc/table.h"
#include "rlang/program.h"

/* `step` is a STEP_CALL. */
CallKind call_kind(const Step *step);

/* NULL unless it CALLS_ROUTINE. */
Routine *called_routine(const Step *step);

/* Whether the call writes pointers where no assignment shows it. */
bool call_copies_memory(const Step *step);

#endif
