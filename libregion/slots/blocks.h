/* How the layers below malloc/ reach libccount. A marked slot points into a region or, in a program
 * that links that library, into one of its blocks. Calling through this table leaves libccount out
 * of programs that use only regions. */
#ifndef LIBREGION_BLOCKS_H
#define LIBREGION_BLOCKS_H

#include "os/interface.h"

struct rgn_blocks {
    /* From FIRST_TAG to LAST_TAG, or zero if the address is in no block. */
    unsigned char (*tag)(uintptr_t address);

    /* If the value is in a block, prepares the slot, counts it and returns its mark; else zero. */
    unsigned char (*count)(uintptr_t slot, uintptr_t value);
    void (*uncount)(uintptr_t slot, unsigned char mark, uintptr_t value);

    /* Names, for a report, the block at an address that has a tag. */
    void (*print)(uintptr_t address);

    /* Clears the inert pointers into a region that dies or is reset, unless that is bare. */
    void (*cut_ties)(region dying);

    /* Reports that a longjmp came back to a local whose block has been freed. */
    void (*report_watch)(const char *local);
};

/* Null until libccount has allocated. */
extern const struct rgn_blocks *rgn_blocks;

static inline unsigned char rgn_block_tag(uintptr_t address) {
    return __RC_UNLIKELY(rgn_blocks) ? rgn_blocks->tag(address) : 0;
}

#endif
