/* One attempt to delete a group of regions, and its claim on them. */
#ifndef LIBREGION_CLAIM_H
#define LIBREGION_CLAIM_H

#include "regions/header.h"

struct rgn_deletion {
    struct rgn_header *members; /* linked by `next_member` */
    region *handles;            /* slots that will be cleared, and so are no obstacle */
    size_t handle_count;
    uintptr_t frame; /* the stack below this is not the program's */
    const char *action, *site;
    bool trusts_counts; /* it gives up rather than recount */
    size_t pages_read;  /* by its recounts; a look at a few slots counts as one */
};

#define FOR_EACH_MEMBER(member, deletion)                                                          \
    for (struct rgn_header * (member) = (deletion)->members; member;                               \
         (member) = (member)->next_member)

/* Adds a live region to the group. No other deletion may then take it. */
void rgn_deletion_claim(struct rgn_deletion *deletion, struct rgn_header *header);
void rgn_deletion_cancel(struct rgn_deletion *deletion);

#endif
