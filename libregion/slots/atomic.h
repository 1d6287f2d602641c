/* The accounting for atomic updates of pointers, and its locks. */
#ifndef LIBREGION_ATOMIC_H
#define LIBREGION_ATOMIC_H

#include "os/interface.h"

RGN_SHARED void rgn_atomic_end(uintptr_t object, size_t size, bool counts_blocks);

#endif
