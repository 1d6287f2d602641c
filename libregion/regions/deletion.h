/* One attempt to delete a group of regions. */
#ifndef LIBREGION_DELETION_H
#define LIBREGION_DELETION_H

#include "regions/header.h"

struct rgn_deletion {
    struct rgn_header *members; /* linked by `next_member` */
    region *handles;            /* slots that will be cleared, and so are no obstacle */
    size_t handle_count;
    uintptr_t frame; /* the stack below this is not the program's */
    const char *action, *site;
    bool trusts_counts; /* it gives up rather than recount */
    size_t pages_read;  /* by its recounts */
};

#define CALLER_FRAME ((uintptr_t)__builtin_frame_address(0))

/* Adds a live region to the group. No other deletion may then take it. */
void rgn_deletion_claim(struct rgn_deletion *deletion, struct rgn_header *header);
void rgn_deletion_cancel(struct rgn_deletion *deletion);

/* A member that something outside the group refers to, or null if they may all go. */
struct rgn_header *rgn_deletion_obstacle(struct rgn_deletion *deletion);

/* Once there is no obstacle: runs the cleanups, and stops the program if they made one. */
void rgn_deletion_run_cleanups(struct rgn_deletion *deletion);

/* Once there is no obstacle: clears the handles, runs the cleanups and frees the members. */
void rgn_deletion_finish(struct rgn_deletion *deletion);

#endif
