/* Counts the pointers that atomic operations store. */
#ifndef LIBREGION_ATOMIC_H
#define LIBREGION_ATOMIC_H

#include "os/interface.h"

/* Ends the update that __rc_atomic_begin_slow began, and counts the words that changed. Pointers
 * into blocks from malloc are counted only if `counts_blocks`. */
RGN_SHARED void rgn_atomic_end(uintptr_t object, size_t size, bool counts_blocks);

#endif
