/* Finds the slots that really point into a region that is to be deleted. */
#ifndef LIBREGION_RECOUNT_H
#define LIBREGION_RECOUNT_H

#include "regions/claim.h"
#include "slots/search.h"

/* Visits the slots that point into a member of a deletion and would outlive it. */
void rgn_recount(struct rgn_deletion *deletion, struct rgn_header *member,
                 rgn_holder_visitor *visit, void *context);

/* Whether there is such a slot. `surplus` is the part of the count that is not excused. */
bool rgn_recount_finds_holder(struct rgn_deletion *deletion, struct rgn_header *member,
                              __rc_total surplus);

#endif
