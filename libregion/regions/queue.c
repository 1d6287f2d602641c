#include "regions/queue.h"

#include "os/lock.h"
#include "os/stop.h"
#include "threads/thread.h"

__RC_THREAD_LOCAL struct rgn_queue rgn_waiting;
atomic_bool rgn_queue_has_orphans;

static struct rgn_queue orphans;

void rgn_queue_append(struct rgn_queue *queue, struct rgn_header *header) {
    if (!queue->first)
        queue->first = header->previous_queued = header;
    header->next_queued = queue->first;
    header->previous_queued = queue->first->previous_queued;
    header->previous_queued->next_queued = header;
    queue->first->previous_queued = header;
    queue->length++;
    header->queue = queue;
}

void rgn_queue_remove(struct rgn_header *header) {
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
    rgn_lock(LOCK_WAITING);
    while (from->first) {
        struct rgn_header *header = from->first;
        rgn_queue_remove(header);
        rgn_queue_append(to, header);
    }
    rgn_queue_has_orphans = orphans.first != NULL;
    rgn_unlock(LOCK_WAITING);
}

static void abandon(void) {
    if (rgn_waiting.first)
        transfer(&orphans, &rgn_waiting);
}

void rgn_queue_open(void) {
    static const struct rgn_thread_hooks hooks = {.end = abandon};
    rgn_thread_hook(STAGE_WAITING, &hooks);
    rgn_thread_attach();
}

void rgn_queue_adopt_orphans(void) {
    if (rgn_queue_has_orphans) {
        rgn_thread_attach();
        transfer(&rgn_waiting, &orphans);
    }
}

void rgn_queue_check_owner(struct rgn_header *header, const char *site) {
    if (!header->queue)
        return;
    rgn_queue_adopt_orphans();
    if (header->queue != &rgn_waiting)
        rgn_stop(site, "region %p is waiting for another thread to delete it", (void *)header);
}
