/* The state of each thread, and what becomes of it when the thread ends or the process forks. */
#ifndef LIBREGION_THREAD_H
#define LIBREGION_THREAD_H

#include "memory/pages.h"
#include "os/os.h"

struct rgn_thread {
    struct rgn_page_cache cache;
    size_t serial;     /* of the last region that it created */
    unsigned char tag; /* likewise */

    /* For the list of all threads. */
    struct rgn_thread *next, **link;
    struct __rc_thread *shared;
    pthread_t handle;
    bool is_main, has_ended;
    struct rgn_range stack; /* empty until someone needs it */
};

extern __RC_THREAD_LOCAL struct rgn_thread rgn_self;

/* Arranges to clean up when this thread ends. */
void rgn_thread_enlist(void);

RGN_SHARED void rgn_thread_start(void);

/* Comes before a thread caches pages or marks a slot. */
static inline void rgn_thread_attach(void) {
    if (__RC_UNLIKELY(!__rc_self.id))
        rgn_thread_start();
}

/* Threads draw serial numbers from a shared counter, in batches. */
enum { SERIAL_BATCH = 1024 };
void rgn_thread_draw_serials(void);

/* A number that no other region or thread has had; never zero. */
static inline size_t rgn_thread_serial(void) {
    if (__RC_UNLIKELY(rgn_self.serial % SERIAL_BATCH == 0))
        rgn_thread_draw_serials();
    return ++rgn_self.serial;
}

/* Whether an address is on this thread's stack, below a frame. */
bool rgn_thread_is_dead_stack(uintptr_t address, uintptr_t frame);

#endif
