/* Deferred deletion. Each deleting call tries the waiting regions in turn, at a cost that does not
 * grow with their number or with the heap. */
#include "regions/later.h"

#include "os/lock.h"
#include "os/stop.h"
#include "regions/deletion.h"
#include "regions/life.h"
#include "threads/thread.h"

enum {
    POLL_MISSES = 16,   /* a poll ends after so many refusals in a row */
    POLLS_PER_PAGE = 16 /* the polls that pay for each page that a recount reads */
};

atomic_bool rgn_later_has_orphans;

static struct rgn_queue orphans;
static pthread_mutex_t orphans_lock = PTHREAD_MUTEX_INITIALIZER;

void rgn_later_lock(void) {
    rgn_lock(&orphans_lock);
}

void rgn_later_unlock(void) {
    rgn_unlock(&orphans_lock);
}

static void append(struct rgn_queue *queue, struct rgn_header *header) {
    if (!queue->first)
        queue->first = header->previous_queued = header;
    header->next_queued = queue->first;
    header->previous_queued = queue->first->previous_queued;
    header->previous_queued->next_queued = header;
    queue->first->previous_queued = header;
    queue->length++;
    header->queue = queue;
}

void rgn_later_remove(struct rgn_header *header) {
    struct rgn_queue *queue = header->queue;
    header->previous_queued->next_queued = header->next_queued;
    header->next_queued->previous_queued = header->previous_queued;
    if (--queue->length == 0)
        queue->first = NULL;
    else if (queue->first == header)
        queue->first = header->next_queued;
    header->queue = NULL;
}

static void transfer(struct rgn_queue *to, struct rgn_queue *from) {
    rgn_later_lock();
    while (from->first) {
        struct rgn_header *header = from->first;
        rgn_later_remove(header);
        append(to, header);
    }
    rgn_later_has_orphans = orphans.first != NULL;
    rgn_later_unlock();
}

void rgn_later_abandon(struct rgn_queue *queue) {
    if (queue->first)
        transfer(&orphans, queue);
}

static void adopt_orphans(void) {
    if (rgn_later_has_orphans) {
        rgn_thread_attach();
        transfer(&rgn_self.later, &orphans);
    }
}

void rgn_later_check_owner(struct rgn_header *header, const char *site) {
    if (!header->queue)
        return;
    adopt_orphans();
    if (header->queue != &rgn_self.later)
        rgn_stop(site, "region %p is waiting for another thread to delete it", (void *)header);
}

void region_delete_later(region r) {
    struct rgn_header *header = rgn_live(r, "delete", NULL);
    rgn_thread_attach();
    rgn_later_check_owner(header, NULL);
    if (!header->queue)
        append(&rgn_self.later, header);
}

/* Deletes the first region of the queue, or sends it to the back. */
static bool try_first(struct rgn_queue *queue, uintptr_t frame, bool thorough) {
    struct rgn_header *header = queue->first;
    queue->first = header->next_queued;
    if (header->deletion)
        return false;
    struct rgn_deletion deletion = {
        .frame = frame, .action = "delete", .trusts_counts = !thorough && queue->debt};
    rgn_deletion_claim(&deletion, header);
    if (!rgn_deletion_obstacle(&deletion)) {
        rgn_deletion_finish(&deletion);
        return true;
    }
    rgn_deletion_cancel(&deletion);
    if (!thorough)
        queue->debt += deletion.pages_read * POLLS_PER_PAGE;
    return false;
}

static void sweep(uintptr_t frame, bool thorough) {
    struct rgn_queue *queue = &rgn_self.later;
    uintptr_t outer = frame < queue->sweeping ? queue->sweeping : 0;
    queue->sweeping = frame;
    adopt_orphans();
    for (size_t misses = 0; misses < queue->length && (thorough || misses < POLL_MISSES);)
        misses = try_first(queue, frame, thorough) ? 0 : misses + 1;
    queue->sweeping = outer;
}

void rgn_later_poll(uintptr_t frame) {
    struct rgn_queue *queue = &rgn_self.later;
    /* Cleanups may make deleting calls, which would nest as deep as the queue is long. A frame
     * tells this better than a flag, which a cleanup's longjmp would leave set. */
    if (frame < queue->sweeping)
        return;
    if (queue->debt)
        queue->debt--;
    sweep(frame, false);
}

void rgn_later_collect(uintptr_t frame) {
    sweep(frame, true);
}

size_t region_collect(void) {
    rgn_later_collect(CALLER_FRAME);
    return rgn_self.later.length;
}
