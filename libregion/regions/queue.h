/* The queues of regions that wait to be deleted. */
#ifndef LIBREGION_QUEUE_H
#define LIBREGION_QUEUE_H

#include "regions/header.h"

/* Each thread has its own, because only its own deleting calls can see its locals. */
struct rgn_queue {
    struct rgn_header *first; /* of a ring */
    size_t length;
    size_t debt;        /* polls to go before one may recount again */
    uintptr_t sweeping; /* the frame of the sweep under way, or zero */
};

extern __RC_THREAD_LOCAL struct rgn_queue rgn_waiting;

/* Comes before this thread adds to its queue, so that the regions become orphans if it ends. */
void rgn_queue_open(void);

/* Whether threads have ended and left regions waiting. The next thread to poll adopts them. */
extern atomic_bool rgn_queue_has_orphans;
void rgn_queue_adopt_orphans(void);

/* Stops the program if a region waits in the queue of another running thread. */
void rgn_queue_check_owner(struct rgn_header *header, const char *site);

void rgn_queue_append(struct rgn_queue *queue, struct rgn_header *header);
void rgn_queue_remove(struct rgn_header *header);

#endif
