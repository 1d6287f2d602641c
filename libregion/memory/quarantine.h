/* Under a sanitizer, the pages of a deleted region wait before they are reused, so that the tool
 * can catch a stale pointer into them. */
#ifndef LIBREGION_QUARANTINE_H
#define LIBREGION_QUARANTINE_H

#include "memory/run.h"

/* Puts a list of runs out of reach, and returns those that have now waited while `limit` more bytes
 * were freed. The caller holds the pool's lock. */
struct rgn_run *rgn_quarantine_exchange(struct rgn_run *runs, size_t limit);

#endif
