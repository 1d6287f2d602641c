/* Deferred deletion. Each deleting call tries the waiting regions in turn, at a cost that does not
 * grow with their number or with the heap. */
#include "regions/later.h"

#include "regions/deletion.h"
#include "regions/life.h"
#include "regions/queue.h"
#include "slots/search.h"
#include "threads/thread.h"

enum {
    POLL_MISSES = 16,   /* a poll ends after so many refusals in a row */
    POLLS_PER_PAGE = 16 /* the polls that pay for each page that a recount reads */
};

void region_delete_later(region r) {
    struct rgn_header *header = rgn_live(r, "delete", NULL);
    rgn_queue_open();
    rgn_queue_check_owner(header, NULL);
    if (!header->queue)
        rgn_queue_append(&rgn_waiting, header);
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
    struct rgn_queue *queue = &rgn_waiting;
    uintptr_t outer = frame < queue->sweeping ? queue->sweeping : 0;
    queue->sweeping = frame;
    rgn_queue_adopt_orphans();
    for (size_t misses = 0; misses < queue->length && (thorough || misses < POLL_MISSES);)
        misses = try_first(queue, frame, thorough) ? 0 : misses + 1;
    queue->sweeping = outer;
}

void rgn_later_poll(uintptr_t frame) {
    struct rgn_queue *queue = &rgn_waiting;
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
    return rgn_waiting.length;
}
