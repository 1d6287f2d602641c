/* The heap verifier's checks of marks, frames and counts. */
#ifndef LIBREGION_SLOTS_VERIFY_H
#define LIBREGION_SLOTS_VERIFY_H

#include "os/verifier.h"

/* Checks this thread's frames. */
void rgn_check_frames(struct rgn_pass *pass);

/* Checks each mark against its slot, and pending slots against the log. The weight of a slot that
 * is counted in a region is expected of that region's `stored`. */
void rgn_check_marks(struct rgn_pass *pass);

/* Visits each marked slot that can be read. */
typedef void rgn_slot_check(struct rgn_pass *pass, uintptr_t slot, unsigned char mark,
                            uintptr_t value);
RGN_SHARED void rgn_check_each_slot(struct rgn_pass *pass, rgn_slot_check *check);

/* Checks a count against the sum of the weights of the marked slots that point to its `kind` of
 * object. The low 32 bits of each are the number of slots. */
RGN_SHARED void rgn_check_count(const struct rgn_pass *pass, const char *kind, uintptr_t object,
                                __rc_total count, __rc_total marked);

#endif
