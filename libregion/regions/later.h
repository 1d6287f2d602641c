/* Deletes the regions that were left for later. */
#ifndef LIBREGION_LATER_H
#define LIBREGION_LATER_H

#include "os/interface.h"

/* Tries the regions that are due, and a few of those that were held. */
void rgn_later_poll(uintptr_t frame);

/* Tries them all. */
void rgn_later_collect(uintptr_t frame);

/* For tests: how many times this thread has tried a waiting region. */
size_t rgn_later_attempts(void);

#endif
