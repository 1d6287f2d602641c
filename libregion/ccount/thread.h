/* What libccount keeps for each thread, and how it starts. */
#ifndef LIBCCOUNT_THREAD_H
#define LIBCCOUNT_THREAD_H

#include "ccount/pins.h"
#include "ccount/ward.h"

/* Free blocks of one class, in front of the spans and their lock. */
struct cct_bin {
    uintptr_t free;
    size_t room; /* for so many more */
};

struct cct_thread {
    size_t patience; /* the frees that may take the fast path before one must not */
    struct cct_index pins;
    size_t delay_depth;
    struct __rc_words delayed;

    /* Their contents do not matter, and they may be evicted if they take too much memory. */
    struct cct_ward stale;
    size_t peak; /* of the heap, as sweeps have seen it */

    /* Under bad_free=keep: the program may still use them. */
    struct cct_ward kept;

    struct cct_bin bins[CLASSES];
};

/* Stands for each thread that has no state. It has no patience, no blocks and no room, so it is
 * never written. */
extern HIDDEN struct cct_thread cct_nobody;

/* Only a pointer, since dlopen has little room for thread-locals of this model. */
extern HIDDEN __RC_THREAD_LOCAL struct cct_thread *cct_self;

/* Whether the process's malloc is ours. If not, the program's calls are passed on to it. */
bool cct_is_in_charge(void);

/* Tells the probe of cct_is_in_charge that a call has arrived. */
void cct_note_foreign_call(void);

/* Comes before a foreign allocation. The thread may still have no state afterwards. */
void cct_thread_meet(void);

/* For the program's own calls, which need state even in a thread that is ending. */
void cct_thread_open_slow(void);

static inline struct cct_thread *cct_thread_open(void) {
    if (__RC_UNLIKELY(cct_self == &cct_nobody))
        cct_thread_open_slow();
    return cct_self;
}

#endif
