/* Deferred deletion. A region is tried once when it has begun to wait, and again whenever this
 * thread has lowered its count; so a chain or a tree of them goes in linear time, in any order.
 *
 * A holder can also go without a trace: in a local, in another thread, or by a foreign store. So
 * each deleting call also retries a few of the held regions in turn. */
#include "regions/later.h"

#include "regions/deletion.h"
#include "regions/queue.h"
#include "regions/retained.h"
#include "slots/count.h"
#include "slots/locals.h"
#include "slots/search.h"

enum {
    POLL_MISSES = 16,   /* a poll's retries end after so many refusals in a row */
    POLLS_PER_PAGE = 16 /* the polls that pay for each page that a recount reads */
};

static __RC_THREAD_LOCAL struct {
    size_t debt;        /* polls to go before one may recount again */
    uintptr_t sweeping; /* the frame of the sweep under way, or zero */
    size_t attempts;
} self;

/* When a count that is not zero is checked by a recount. */
enum recounts { NEVER, IF_PAID_FOR, ALWAYS };

void region_delete_later(region r) {
    rgn_queue_add(rgn_live(r, "delete", NULL));
}

/* Most attempts end here, without the machinery for groups. */
static inline bool is_plainly_held(struct rgn_header *header, bool trusts_counts) {
    struct rgn_reading reading = rgn_count_read(&header->shared);
    return header->deletion || rgn_balance(reading.anchors) ||
           (trusts_counts && rgn_balance(reading.stored));
}

static bool delete_if_unheld(struct rgn_header *header, uintptr_t frame, enum recounts recounts,
                             bool trusts_counts) {
    struct rgn_deletion deletion = {
        .frame = frame, .action = "delete", .trusts_counts = trusts_counts};
    rgn_deletion_claim(&deletion, header);
    if (rgn_deletion_obstacle(&deletion)) {
        rgn_deletion_cancel(&deletion);
        if (recounts == IF_PAID_FOR)
            self.debt += deletion.pages_read * POLLS_PER_PAGE;
        return false;
    }
    rgn_deletion_finish(&deletion);
    rgn_queue_gather();
    return true;
}

static inline bool try_one(struct rgn_header *header, uintptr_t frame, enum recounts recounts) {
    bool trusts_counts = recounts == NEVER || (recounts == IF_PAID_FOR && self.debt);
    self.attempts++;
    rgn_review_retained(header);
    return !is_plainly_held(header, trusts_counts) &&
           delete_if_unheld(header, frame, recounts, trusts_counts);
}

/* Each region leaves the front of its queue before it is tried, since its cleanups may sweep. */
static void try_due(uintptr_t frame, enum recounts recounts) {
    for (struct rgn_header *header; (header = rgn_waiting.due.first);) {
        rgn_queue_hold(header);
        try_one(header, frame, recounts);
    }
}

static void retry_held(uintptr_t frame, enum recounts recounts, size_t most_misses) {
    struct rgn_queue *held = &rgn_waiting.held;
    for (size_t misses = 0; misses < held->length && misses < most_misses;) {
        struct rgn_header *header = held->first;
        held->first = header->next_queued;
        misses++;
        if (try_one(header, frame, recounts)) {
            misses = 0;
            rgn_queue_adopt(1);
            try_due(frame, recounts);
        }
    }
}

/* Adopting no more orphans than it will try keeps a long backlog from passing through every
 * thread. */
static void sweep(uintptr_t frame, bool is_thorough) {
    uintptr_t outer = frame < self.sweeping ? self.sweeping : 0;
    size_t most_misses = is_thorough ? SIZE_MAX : POLL_MISSES;
    self.sweeping = frame;
    rgn_queue_adopt(most_misses);
    rgn_locals_count();
    rgn_queue_gather();
    try_due(frame, NEVER);
    retry_held(frame, is_thorough ? ALWAYS : IF_PAID_FOR, most_misses);
    self.sweeping = outer;
}

void rgn_later_poll(uintptr_t frame) {
    /* Cleanups may make deleting calls, which would nest as deep as the queue is long. A frame
     * tells this better than a flag, which a cleanup's longjmp would leave set. */
    if (frame < self.sweeping)
        return;
    if (self.debt)
        self.debt--;
    sweep(frame, false);
}

void rgn_later_collect(uintptr_t frame) {
    sweep(frame, true);
}

size_t region_collect(void) {
    rgn_later_collect(CALLER_FRAME);
    return rgn_waiting.due.length + rgn_waiting.held.length;
}

size_t rgn_later_attempts(void) {
    return self.attempts;
}
