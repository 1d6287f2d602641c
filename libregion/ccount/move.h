/* Takes a block's contents, with their references, to a new block of at least `size` bytes. */
#ifndef LIBCCOUNT_MOVE_H
#define LIBCCOUNT_MOVE_H

#include "ccount/trailer.h"

void cct_copy_contents(void *to, struct cct_block from, size_t size);

/* The same, if the old contents may be lost. A huge block then never takes its memory twice. */
void cct_move_contents(void *to, struct cct_block from, size_t size);

#endif
