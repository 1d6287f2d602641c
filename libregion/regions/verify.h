/* The heap verifier's checks of regions. */
#ifndef LIBREGION_REGIONS_VERIFY_H
#define LIBREGION_REGIONS_VERIFY_H

#include "os/verifier.h"

/* Checks every region, and all that regions stand on: free pages, frames and marks. */
RGN_SHARED void rgn_check_regions(struct rgn_pass *pass);

/* Comes before a deletion. It is nothing but in a debug build. */
static inline void rgn_verify_regions(void) {
    if (RGN_DEBUG)
        rgn_verify_if_due(rgn_check_regions);
}

#endif
