/* The seam for checked malloc. A marked slot points into a region or, in a program that links
 * libccount, into one of its blocks; this is all that the marks and the roots know of those. */
#ifndef LIBREGION_BLOCKS_H
#define LIBREGION_BLOCKS_H

#include "os/interface.h"

struct rgn_blocks {
    /* From 1 to LAST_TAG, or zero if the address is in no block. */
    unsigned char (*tag)(uintptr_t address);

    /* If the value is in a block, prepares the slot, counts it and returns its mark; else zero. */
    unsigned char (*count)(uintptr_t slot, uintptr_t value);
    void (*uncount)(uintptr_t slot, unsigned char mark, uintptr_t value);

    /* For an address that has a tag. */
    void (*print)(uintptr_t address);

    /* Clears the inert pointers into a region that dies or is reset, unless that is bare. */
    void (*cut_ties)(region dying);

    /* A local that points into a freed block is read after a longjmp. */
    void (*report_watch)(const char *local);
};

/* Null until libccount has allocated. */
extern const struct rgn_blocks *rgn_blocks;

static inline unsigned char rgn_block_tag(uintptr_t address) {
    return __RC_UNLIKELY(rgn_blocks) ? rgn_blocks->tag(address) : 0;
}

#endif
