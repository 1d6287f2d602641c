/* malloc/ is an allocator of size classes. It hands out blocks, and finds the block around any
 * address. It knows nothing of what its client, such as checked free, does with them.
 *
 *   block    one allocation, with a trailer of eight bytes that is the client's to use
 *   class    one of the sizes that a block can have
 *   span     a run of pages, cut into blocks of one class, or holding one large block
 *   cache    one thread's free blocks, in a bin for each class
 *
 * It is linked into libccount, so the names that its files share begin with cct_. This file has the
 * macros that they all use. */
#ifndef LIBCCOUNT_BASE_H
#define LIBCCOUNT_BASE_H

#include "os/interface.h"

/* For variables, which the compiler would otherwise reach through the GOT. */
#define HIDDEN __attribute__((visibility("hidden")))

#endif
