/* A key of pthread's tells of the end of a thread, and pthread_atfork of a fork. In both cases the
 * hooks that the upper layers have registered do the work. */
#include "threads/thread.h"

#include "os/lock.h"
#include "os/stop.h"

__RC_THREAD_LOCAL struct __rc_thread __rc_self;
__RC_THREAD_LOCAL struct rgn_thread rgn_self;
unsigned __rc_thread_count;

static const struct rgn_thread_hooks *stages[STAGE_COUNT];
static struct rgn_thread *threads;
static pthread_key_t end_key;

/* The values of end_key. pthread calls destructors in rounds, while they set keys again. */
static char first_round, second_round;

void rgn_thread_draw_serials(void) {
    static atomic_size_t batches;
    rgn_self.serial = atomic_fetch_add(&batches, 1) * SERIAL_BATCH;
}

/* The main thread's stack is never reused, and no stack has marks until the barriers are on. */
static void find_stack(const struct rgn_thread *thread, struct rgn_range *stack) {
    if (__rc_active() && !thread->is_main && !stack->end)
        *stack = rgn_os_stack(thread->handle);
}

bool rgn_thread_is_dead_stack(uintptr_t address, uintptr_t frame) {
    static __RC_THREAD_LOCAL struct rgn_range stack;
    if (rgn_self.native_floor)
        frame = min_size(frame, rgn_self.native_floor);
    if (address >= frame)
        return false;
    if (!stack.end)
        stack = rgn_os_stack(pthread_self());
    /* Under `ulimit -s unlimited`, the bounds of the main stack take in the heap. An address there
     * is told by the unmapped gap between it and the frame. */
    return address >= stack.start && frame < stack.end &&
           rgn_os_is_mapped((struct rgn_range){address, frame});
}

void rgn_thread_hook(enum rgn_stage stage, const struct rgn_thread_hooks *hooks) {
    if (LOAD(stages[stage]) != hooks)
        STORE(stages[stage], hooks);
}

void rgn_thread_each(void (*visit)(struct __rc_thread *thread)) {
    rgn_lock(LOCK_THREADS);
    for (struct rgn_thread *thread = threads; thread; thread = thread->next)
        visit(thread->shared);
    rgn_unlock(LOCK_THREADS);
}

static void unlist(struct rgn_thread *thread) {
    *thread->link = thread->next;
    if (thread->next)
        thread->next->link = thread->link;
}

static void end_thread(void *round) {
    const struct rgn_thread_hooks *locals = LOAD(stages[STAGE_LOCALS]);
    if (locals)
        locals->unwind();
    /* The program's own destructors may still use their thread-locals, so they go first. */
    if (round == &first_round && pthread_setspecific(end_key, &second_round) == 0)
        return;
    rgn_lock(LOCK_THREADS);
    if (!rgn_self.has_ended)
        unlist(&rgn_self);
    rgn_self.has_ended = true;
    rgn_unlock(LOCK_THREADS);
    find_stack(&rgn_self, &rgn_self.stack);
    for (size_t stage = 0; stage < STAGE_COUNT; stage++) {
        const struct rgn_thread_hooks *hooks = LOAD(stages[stage]);
        if (hooks)
            hooks->end();
    }
    rgn_pages_close(&rgn_self.cache);
    if (__rc_self.id)
        __atomic_fetch_sub(&__rc_thread_count, 1, __ATOMIC_RELEASE);
    __rc_self.id = 0;
}

/* The child cannot ask for the stacks of the threads that it lacks. Asking may call malloc, so it
 * comes before the other locks. */
static void before_fork(void) {
    rgn_lock(LOCK_THREADS);
    for (struct rgn_thread *thread = threads; thread; thread = thread->next)
        if (thread != &rgn_self)
            find_stack(thread, &thread->stack_for_child);
    rgn_lock_rest();
}

static void lose(struct rgn_thread *thread) {
    unlist(thread);
    if (thread->stack_for_child.end)
        thread->stack = thread->stack_for_child;
    for (size_t stage = 0; stage < STAGE_COUNT; stage++)
        if (stages[stage] && stages[stage]->lose)
            stages[stage]->lose(thread);
}

static void after_fork_in_child(void) {
    rgn_unlock_all();
    for (struct rgn_thread *thread = threads, *next; thread; thread = next) {
        next = thread->next;
        if (thread != &rgn_self)
            lose(thread);
    }
    __rc_thread_count = __rc_self.id != 0;
}

static void create_key(void) {
    if (pthread_key_create(&end_key, end_thread) != 0)
        rgn_stop(NULL, "cannot install the handler for the end of a thread");
}

/* Destructors run in the order of their keys, and ours must come before the program's. */
__attribute__((constructor(101))) static void create_key_once(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, create_key);
}

static void install_handlers(void) {
    create_key_once();
    if (pthread_atfork(before_fork, rgn_unlock_all, after_fork_in_child) != 0)
        rgn_stop(NULL, "cannot install the handlers for fork");
}

static void list_self(void) {
    rgn_self.shared = &__rc_self;
    rgn_self.handle = pthread_self();
    rgn_self.is_main = rgn_os_is_main_thread();
    rgn_lock(LOCK_THREADS);
    rgn_self.next = threads;
    if (threads)
        threads->link = &rgn_self.next;
    rgn_self.link = &threads;
    threads = &rgn_self;
    rgn_unlock(LOCK_THREADS);
}

/* A destructor of the program's may use the library after end_thread has run. The thread then stays
 * off the list, because there may be no further round of destructors in which to take it off. */
void rgn_thread_enlist(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (rgn_self.shared && !rgn_self.has_ended)
        return;
    if (!rgn_self.has_ended)
        list_self();
    pthread_once(&once, install_handlers);
    if (pthread_setspecific(end_key, rgn_self.has_ended ? &second_round : &first_round) != 0)
        rgn_stop(NULL, "cannot install the handler for the end of a thread");
}

void rgn_thread_start(void) {
    __atomic_fetch_add(&__rc_thread_count, 1, __ATOMIC_ACQ_REL);
    __rc_self.id = rgn_thread_serial();
    rgn_thread_enlist();
    rgn_pages_open(&rgn_self.cache);
}
