/* Holds libccount's locks across fork, so that the child finds its lists whole. */
#ifndef LIBCCOUNT_FORK_H
#define LIBCCOUNT_FORK_H

/* For libregion's handlers, which have its own locks to take before and after these. */
void cct_before_fork(void);
void cct_after_fork(void);

/* Comes just after libregion has installed those. */
void cct_order_fork_after_streams(void);

#endif
