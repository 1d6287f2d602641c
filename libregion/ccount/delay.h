/* Delayed scopes. A free inside one is checked only when the outermost scope ends, so a program can
 * free a cyclic structure in any order. */
#ifndef LIBCCOUNT_DELAY_H
#define LIBCCOUNT_DELAY_H

#include "ccount/report.h"

/* Puts off the check of a block that is already in STATE_FREED. */
void cct_delay(const struct cct_call *call, struct cct_block block);

/* Ends scopes until at most `depth` are open. When the last one ends, the frees are checked. */
void cct_delay_unwind(size_t depth, uintptr_t frame);

#endif
