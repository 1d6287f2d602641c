/* Turns the barriers on. Until a program has a region or a checked block, no slot has a mark, and
 * the lower layers have nothing to tell this one. */
#ifndef LIBREGION_ACTIVATE_H
#define LIBREGION_ACTIVATE_H

#include "slots/blocks.h"

/* It cannot be undone. Any number of threads may call it. */
void rgn_activate(void);

/* The same for libccount, whose blocks are counted from now on. */
RGN_SHARED void rgn_activate_with_blocks(const struct rgn_blocks *blocks);

#endif
