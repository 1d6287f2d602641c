/* A thread watches the counts of the regions that wait in it; see rgn_fallen. When it ends, they
 * become orphans, which nobody watches until another thread adopts them. */
#include "regions/queue.h"

#include "os/lock.h"
#include "os/stop.h"
#include "slots/count.h"
#include "threads/thread.h"

__RC_THREAD_LOCAL struct rgn_waiting rgn_waiting;
atomic_bool rgn_queue_has_orphans;

static struct rgn_waiting orphans; /* under LOCK_WAITING */

static void leave(struct rgn_header *header) {
    struct rgn_queue *queue = header->queue;
    header->previous_queued->next_queued = header->next_queued;
    header->next_queued->previous_queued = header->previous_queued;
    if (--queue->length == 0)
        queue->first = NULL;
    else if (queue->first == header)
        queue->first = header->next_queued;
}

/* Sends a region to the back of a queue, from any that it is in. */
static void move(struct rgn_header *header, struct rgn_queue *queue, uintptr_t watcher) {
    if (header->queue)
        leave(header);
    if (!queue->first)
        queue->first = header->previous_queued = header;
    header->next_queued = queue->first;
    header->previous_queued = queue->first->previous_queued;
    header->previous_queued->next_queued = header;
    queue->first->previous_queued = header;
    queue->length++;
    header->queue = queue;
    STORE(header->owner.watcher, watcher);
}

static void move_all(struct rgn_queue *from, struct rgn_queue *to, uintptr_t watcher) {
    while (from->first)
        move(from->first, to, watcher);
}

/* A region that is watched again ends the list, which a signal handler may have left as a ring. */
void rgn_queue_gather(void) {
    if (!rgn_fallen)
        return;
    region r = __atomic_exchange_n(&rgn_fallen, NULL, __ATOMIC_ACQUIRE);
    for (region next; r && !as_owner(r)->watcher; r = next) {
        next = as_owner(r)->next_fallen;
        move(header_of(r), &rgn_waiting.due, __rc_self.id);
    }
}

void rgn_queue_hold(struct rgn_header *header) {
    move(header, &rgn_waiting.held, __rc_self.id);
}

void rgn_queue_remove(struct rgn_header *header) {
    /* The list must not lead to a deleted region, whenever a signal handler adds to it. */
    do {
        rgn_queue_gather();
        STORE(header->owner.watcher, 0);
        atomic_signal_fence(memory_order_seq_cst);
    } while (rgn_fallen);
    leave(header);
    header->queue = NULL;
}

static void unlock_orphans(void) {
    rgn_queue_has_orphans = orphans.due.first || orphans.held.first;
    rgn_unlock(LOCK_WAITING);
}

static void abandon(void) {
    if (!rgn_waiting.due.first && !rgn_waiting.held.first)
        return;
    rgn_queue_gather();
    rgn_lock(LOCK_WAITING);
    move_all(&rgn_waiting.due, &orphans.due, 0);
    move_all(&rgn_waiting.held, &orphans.held, 0);
    rgn_fallen = NULL;
    unlock_orphans();
}

/* Comes before a region waits in this thread, so that it becomes an orphan if the thread ends. */
static void prepare(void) {
    static const struct rgn_thread_hooks hooks = {.end = abandon};
    rgn_thread_hook(STAGE_WAITING, &hooks);
    rgn_thread_attach();
}

void rgn_queue_adopt(size_t most_held) {
    if (!rgn_queue_has_orphans)
        return;
    prepare();
    rgn_lock(LOCK_WAITING);
    move_all(&orphans.due, &rgn_waiting.due, __rc_self.id);
    struct rgn_header *first = orphans.held.first;
    for (size_t i = 0; i < most_held && orphans.held.first; i++)
        rgn_queue_hold(orphans.held.first);
    if (first && most_held)
        rgn_waiting.held.first = first;
    unlock_orphans();
}

static bool is_in(const struct rgn_waiting *waiting, const struct rgn_header *header) {
    return header->queue == &waiting->due || header->queue == &waiting->held;
}

void rgn_queue_check_owner(struct rgn_header *header, const char *site) {
    if (!header->queue || is_in(&rgn_waiting, header))
        return;
    prepare();
    rgn_lock(LOCK_WAITING);
    bool is_orphan = is_in(&orphans, header);
    if (is_orphan)
        move(header, &rgn_waiting.due, __rc_self.id);
    unlock_orphans();
    if (!is_orphan)
        rgn_stop(site, "region %p is waiting for another thread to delete it", (void *)header);
}

void rgn_queue_add(struct rgn_header *header) {
    prepare();
    rgn_queue_check_owner(header, NULL);
    if (!header->queue)
        move(header, &rgn_waiting.due, __rc_self.id);
}
