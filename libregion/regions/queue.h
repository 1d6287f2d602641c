/* The queues of regions that wait to be deleted. */
#ifndef LIBREGION_QUEUE_H
#define LIBREGION_QUEUE_H

#include "regions/header.h"

struct rgn_queue {
    struct rgn_header *first; /* of a ring */
    size_t length;
};

struct rgn_waiting {
    struct rgn_queue due;  /* not tried since they began to wait, or since their counts fell */
    struct rgn_queue held; /* the rest, in the order in which they were refused */
};

/* Each thread has its own, because only its own deleting calls can see its locals. */
extern __RC_THREAD_LOCAL struct rgn_waiting rgn_waiting;

/* Whether threads have ended and left regions waiting. */
extern atomic_bool rgn_queue_has_orphans;

static inline bool rgn_is_any_waiting(void) {
    return (rgn_waiting.due.length | rgn_waiting.held.length) || rgn_queue_has_orphans;
}

/* Makes a region wait in this thread, unless it already does. */
void rgn_queue_add(struct rgn_header *header);

/* If a region waits, sees to it that it does so in this thread. Stops the program if it waits in
 * another that is still running. */
void rgn_queue_check_owner(struct rgn_header *header, const char *site);

/* Adopts all orphans that are due. Of those that are held, it puts up to `most_held` at the front
 * of this thread's. */
void rgn_queue_adopt(size_t most_held);

/* Makes due the regions whose counts this thread has lowered. */
void rgn_queue_gather(void);

/* These are for a region that waits in this thread. The first sends it to the back of the held. */
void rgn_queue_hold(struct rgn_header *header);
void rgn_queue_remove(struct rgn_header *header);

#endif
