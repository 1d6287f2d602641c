/* Repairs counts that are too high. Code that moves pointers without barriers, such as a sort that
 * swaps bytes, leaves many counts wrong, and the free of each such block would search the whole
 * heap. */
#ifndef LIBCCOUNT_REPAIR_H
#define LIBCCOUNT_REPAIR_H

#include "ccount/interface.h"

/* Says that a search found no slot behind a block's count. Every few calls, all counts are worked
 * out afresh. */
void cct_note_wrong_count(uintptr_t frame);

#endif
