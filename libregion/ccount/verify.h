/* The heap verifier's checks of checked free. */
#ifndef LIBCCOUNT_VERIFY_H
#define LIBCCOUNT_VERIFY_H

#include "ccount/interface.h"
#include "os/verifier.h"

/* Checks the regions, and then the allocator, each block's trailer, the wards and the hot slots. */
void cct_check_heap(struct rgn_pass *pass);

/* Comes before each of the program's frees. It is nothing but in a debug build. */
static inline void cct_verify_heap(void) {
    if (RGN_DEBUG)
        rgn_verify_if_due(cct_check_heap);
}

#endif
