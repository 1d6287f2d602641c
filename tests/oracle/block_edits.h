/* The edits of programs for --check-free: blocks from malloc, their holders and their frees. */
#ifndef ORACLE_BLOCK_EDITS_H
#define ORACLE_BLOCK_EDITS_H

#include "edits.h"

edit add_block, add_free, add_ring, add_delayed_scope, add_abandoned_scope;

/* A twist. */
edit add_bad_free;

#endif
