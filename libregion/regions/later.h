/* Regions that wait to be deleted. */
#ifndef LIBREGION_LATER_H
#define LIBREGION_LATER_H

#include "regions/header.h"

/* Each thread has its own, because only its own deleting calls can see its locals. */
struct rgn_queue {
    struct rgn_header *first; /* of a ring */
    size_t length;
    size_t debt;        /* polls to go before one may recount again */
    uintptr_t sweeping; /* the frame of the sweep under way, or zero */
};

/* Whether threads have ended and left regions waiting. The next thread to poll adopts them. */
extern atomic_bool rgn_later_has_orphans;

/* Deletes waiting regions: a poll does a bounded amount of fruitless work, and the other tries all.
 */
void rgn_later_poll(uintptr_t frame);
void rgn_later_collect(uintptr_t frame);

/* Stops the program if a region waits in the queue of another running thread. */
void rgn_later_check_owner(struct rgn_header *header, const char *site);

void rgn_later_remove(struct rgn_header *header);
void rgn_later_abandon(struct rgn_queue *queue);

/* For fork. */
void rgn_later_lock(void);
void rgn_later_unlock(void);

#endif
