/* Deletes the regions that were left for later. */
#ifndef LIBREGION_LATER_H
#define LIBREGION_LATER_H

#include "os/interface.h"

/* Deletes waiting regions: a poll does a bounded amount of fruitless work, and the other tries all.
 */
void rgn_later_poll(uintptr_t frame);
void rgn_later_collect(uintptr_t frame);

#endif
