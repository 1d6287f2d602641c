/* The locks around atomic updates of pointers, for fork. */
#ifndef LIBREGION_ATOMIC_H
#define LIBREGION_ATOMIC_H

void rgn_atomic_lock(void);
void rgn_atomic_unlock(void);

#endif
