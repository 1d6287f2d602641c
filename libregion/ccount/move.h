/* Takes the contents of a block to the new one that realloc has allocated, and counts the pointers
 * among them at their new places. */
#ifndef LIBCCOUNT_MOVE_H
#define LIBCCOUNT_MOVE_H

#include "ccount/trailer.h"

/* Copies at most `size` bytes, and leaves the old block as it was. */
void cct_copy_contents(void *to, struct cct_block from, size_t size);

/* The same, but it may destroy the old contents, so that a huge block does not take twice its
 * memory during the move. */
void cct_move_contents(void *to, struct cct_block from, size_t size);

#endif
