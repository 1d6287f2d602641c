#include "regions/queue.h"

#include "os/lock.h"
#include "os/stop.h"
#include "threads/thread.h"

__RC_THREAD_LOCAL struct rgn_queue rgn_waiting;
atomic_bool rgn_queue_has_orphans;

static struct rgn_queue orphans;
static pthread_mutex_t orphans_lock = PTHREAD_MUTEX_INITIALIZER;

void rgn_queue_lock(void) {
    rgn_lock(&orphans_lock);
}

void rgn_queue_unlock(void) {
    rgn_unlock(&orphans_lock);
}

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
    rgn_queue_lock();
    while (from->first) {
        struct rgn_header *header = from->first;
        rgn_queue_remove(header);
        rgn_queue_append(to, header);
    }
    rgn_queue_has_orphans = orphans.first != NULL;
    rgn_queue_unlock();
}

void rgn_queue_abandon(void) {
    if (rgn_waiting.first)
        transfer(&orphans, &rgn_waiting);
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
