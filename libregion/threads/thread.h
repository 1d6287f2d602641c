/* The list of threads, and what happens when one ends or the process forks.
 *
 * The library meets a thread on its first slow path. A module that has state for each thread holds
 * it in thread-locals of its own, and registers hooks here to give it up. */
#ifndef LIBREGION_THREAD_H
#define LIBREGION_THREAD_H

#include "memory/pages.h"
#include "os/os.h"

/* The state of slots/pins.h. Positions are among the roots, unless said to be in `held`. */
struct rgn_pins {
    size_t closed; /* the roots below this are held, but for the open frame */
    size_t open;   /* just above the topmost frame among those; zero if there is none */
    struct __rc_words held;
    size_t indexed; /* in `held`: the pins below this are in libccount's table */
};

struct rgn_thread {
    struct rgn_page_cache cache;
    size_t serial; /* the last that it drew */

    struct rgn_pins pins;
    size_t guarded;         /* the escaping locals below this position are outside the window */
    size_t counted;         /* and those below this one have been counted too */
    size_t stray;           /* just above the topmost one that began outside the window, or zero */
    uintptr_t native_floor; /* while it is away, where the live part of its own stack ends */
    struct rgn_shadow *shadow; /* the marks of its window, or null */

    /* For the list of all threads. */
    struct rgn_thread *next, **link;
    struct __rc_thread *shared; /* its __rc_self */
    pthread_t handle;
    bool is_main, has_ended;

    /* Known by the time that a hook runs, unless it is the main thread or no barrier is on. */
    struct rgn_range stack;
    struct rgn_range stack_for_child; /* the same, as a thread that forks finds it */
};

extern RGN_SHARED __RC_THREAD_LOCAL struct rgn_thread rgn_self;

/* What a thread gives up, in this order. Each stage may still use what the later ones give up. */
enum rgn_stage {
    STAGE_LOCALS,
    STAGE_CONTEXTS,
    STAGE_RETAINED,
    STAGE_MARKS,
    STAGE_MALLOC,
    STAGE_WAITING,
    STAGE_PENDING,
    STAGE_COUNT
};

struct rgn_thread_hooks {
    /* Runs in each enlisted thread as it ends; again, if a late destructor enlists it again. */
    void (*end)(void);

    /* Runs in the child of fork, for each thread that the child lacks. May be null. */
    void (*lose)(struct rgn_thread *thread);

    /* For STAGE_LOCALS only. Runs once the thread's calls are over, before any destructor. */
    void (*unwind)(void);
};

/* Sets the hooks of a stage, for all threads. Call it before there is anything to give up: a
 * constructor would be too late, since other libraries' constructors may already have called us. */
RGN_SHARED void rgn_thread_hook(enum rgn_stage stage, const struct rgn_thread_hooks *hooks);

/* Puts this thread on the list, so that the hooks will run for it. */
void rgn_thread_enlist(void);

RGN_SHARED void rgn_thread_start(void);

/* Enlists this thread, and gives it an id and a page cache. Call it before a thread takes pages or
 * marks a slot. */
static inline void rgn_thread_attach(void) {
    if (__RC_UNLIKELY(!__rc_self.id))
        rgn_thread_start();
}

/* Calls `visit` for each thread on the list, under its lock. */
void rgn_thread_each(void (*visit)(struct __rc_thread *thread));

/* Threads draw serial numbers from a shared counter, in batches. */
enum { SERIAL_BATCH = 1024 };
void rgn_thread_draw_serials(void);

/* A number that no other region or thread has had; never zero. */
static inline size_t rgn_thread_serial(void) {
    if (__RC_UNLIKELY(rgn_self.serial % SERIAL_BATCH == 0))
        rgn_thread_draw_serials();
    return ++rgn_self.serial;
}

/* Whether an address is on this thread's stack but below `frame`, where no live local can be. */
bool rgn_thread_is_dead_stack(uintptr_t address, uintptr_t frame);

#endif
