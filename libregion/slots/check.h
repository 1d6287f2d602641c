/* The slow half of the checks for sameregion, parentptr and traditional. */
#ifndef LIBREGION_CHECK_H
#define LIBREGION_CHECK_H

#include "os/interface.h"

/* Reports a store that breaks its qualifier, and stops the program. `name` may be null. */
typedef void rgn_check_reporter(int kind, uintptr_t slot, uintptr_t value, const char *site,
                                const char *name);

/* Comes before the first region is made. Until then, no check can fail. */
void rgn_check_hook(rgn_check_reporter *reporter);

#endif
