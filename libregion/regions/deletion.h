/* Decides whether claimed regions may be deleted, and deletes them. */
#ifndef LIBREGION_DELETION_H
#define LIBREGION_DELETION_H

#include "regions/claim.h"

/* A member that something outside the group refers to, or null if they may all go. */
struct rgn_header *rgn_deletion_obstacle(struct rgn_deletion *deletion);

/* Once there is no obstacle: runs the cleanups, and stops the program if they made one. */
void rgn_deletion_run_cleanups(struct rgn_deletion *deletion);

/* Stores null in the handles, which the deletion then never touches again. */
void rgn_deletion_clear_handles(struct rgn_deletion *deletion);

/* Once there is no obstacle: clears the handles, runs the cleanups and frees the members. */
void rgn_deletion_finish(struct rgn_deletion *deletion);

#endif
