/* Meets each thread on its first slow path, and gives up what it held when it ends. After fork, it
 * does the same for the threads that the child lacks. */
#include "threads/thread.h"

#include "os/lock.h"
#include "os/stop.h"
#include "regions/alloc.h"
#include "regions/queue.h"
#include "slots/atomic.h"
#include "slots/blocks.h"
#include "slots/marks.h"
#include "threads/roots.h"

#include <link.h>

__RC_THREAD_LOCAL struct __rc_thread __rc_self;
__RC_THREAD_LOCAL struct rgn_thread rgn_self;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct rgn_thread *threads;
static pthread_key_t end_key;

/* The values of end_key. */
static char first_round, second_round;

void rgn_thread_draw_serials(void) {
    static atomic_size_t batches;
    rgn_self.serial = atomic_fetch_add(&batches, 1) * SERIAL_BATCH;
}

static struct rgn_range stack_of(struct rgn_thread *thread) {
    if (!thread->stack.end)
        thread->stack = rgn_os_stack(thread->handle);
    return thread->stack;
}

bool rgn_thread_is_dead_stack(uintptr_t address, uintptr_t frame) {
    static __RC_THREAD_LOCAL struct rgn_range stack;
    if (address >= frame)
        return false;
    if (!stack.end)
        stack = rgn_os_stack(pthread_self());
    /* Without a limit, the main stack's bounds take in the heap; but a gap lies between them. */
    return address >= stack.start && frame < stack.end &&
           rgn_os_is_mapped((struct rgn_range){address, frame});
}

static int release_thread_locals(struct dl_phdr_info *module, size_t size, void *context) {
    (void)size;
    (void)context;
    for (size_t i = 0; i < module->dlpi_phnum; i++)
        if (module->dlpi_phdr[i].p_type == PT_TLS && module->dlpi_tls_data)
            rgn_release((uintptr_t)module->dlpi_tls_data, module->dlpi_phdr[i].p_memsz);
    return 0;
}

static void unlist(struct rgn_thread *thread) {
    *thread->link = thread->next;
    if (thread->next)
        thread->next->link = thread->link;
}

/* The stack will be reused with its contents, which a recount would take for references. */
static void forget_stack(struct rgn_thread *thread) {
    rgn_forget(thread->stack.start, thread->stack.end - thread->stack.start);
}

static void end_thread(void *round) {
    /* The program's own destructors may still use their thread-locals, so they go first. */
    if (round == &first_round && pthread_setspecific(end_key, &second_round) == 0)
        return;
    rgn_lock(&lock);
    if (!rgn_self.has_ended)
        unlist(&rgn_self);
    rgn_self.has_ended = true;
    rgn_unlock(&lock);
    rgn_roots_discard(&__rc_self);
    if (__rc_active()) {
        dl_iterate_phdr(release_thread_locals, NULL);
        if (!rgn_self.is_main)
            stack_of(&rgn_self);
        forget_stack(&rgn_self);
    }
    if (rgn_blocks)
        rgn_blocks->end_thread();
    rgn_queue_abandon();
    rgn_pages_close();
    __rc_self.id = 0;
}

static const struct rgn_blocks *forking_blocks;

static void before_fork(void) {
    rgn_lock(&lock);
    for (struct rgn_thread *thread = threads; thread && __rc_active(); thread = thread->next)
        if (thread != &rgn_self && !thread->is_main)
            stack_of(thread);
    rgn_atomic_lock();
    rgn_queue_lock();
    rgn_alloc_lock();
    forking_blocks = rgn_blocks;
    if (forking_blocks)
        forking_blocks->before_fork();
    rgn_pool_lock();
    rgn_set_holds_all_locks(true);
}

static void after_fork(void) {
    rgn_set_holds_all_locks(false);
    rgn_pool_unlock();
    if (forking_blocks)
        forking_blocks->after_fork();
    rgn_alloc_unlock();
    rgn_queue_unlock();
    rgn_atomic_unlock();
    rgn_unlock(&lock);
}

static void after_fork_in_child(void) {
    after_fork();
    for (struct rgn_thread *thread = threads, *next; thread; thread = next) {
        next = thread->next;
        if (thread == &rgn_self)
            continue;
        unlist(thread);
        rgn_roots_discard(thread->shared);
        forget_stack(thread);
    }
}

static void install_hooks(void) {
    if (pthread_key_create(&end_key, end_thread) != 0 ||
        pthread_atfork(before_fork, after_fork, after_fork_in_child) != 0)
        rgn_stop(NULL, "cannot install the handlers for fork and for the end of a thread");
}

static void list_self(void) {
    rgn_self.shared = &__rc_self;
    rgn_self.handle = pthread_self();
    rgn_self.is_main = rgn_os_is_main_thread();
    rgn_lock(&lock);
    rgn_self.next = threads;
    if (threads)
        threads->link = &rgn_self.next;
    rgn_self.link = &threads;
    threads = &rgn_self;
    rgn_unlock(&lock);
}

/* A late destructor may bring a thread back here. It stays off the list then, because there may be
 * no further round of destructors in which to take it off. */
void rgn_thread_enlist(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (rgn_self.shared && !rgn_self.has_ended)
        return;
    if (!rgn_self.has_ended)
        list_self();
    pthread_once(&once, install_hooks);
    if (pthread_setspecific(end_key, rgn_self.has_ended ? &second_round : &first_round) != 0)
        rgn_stop(NULL, "cannot install the handler for the end of a thread");
}

void rgn_thread_start(void) {
    __rc_self.id = rgn_thread_serial();
    rgn_thread_enlist();
    rgn_pages_open();
}
