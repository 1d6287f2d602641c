/* Delayed scopes, in which frees wait to be checked until the outermost scope ends. */
#ifndef LIBCCOUNT_DELAY_H
#define LIBCCOUNT_DELAY_H

#include "ccount/report.h"

/* For a block in STATE_FREED. */
void cct_delay(const struct cct_call *call, struct cct_block block);

/* Ends scopes until at most `depth` are open. When the last one ends, the frees are checked. */
void cct_delay_unwind(size_t depth, uintptr_t frame);

#endif
