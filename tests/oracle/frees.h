/* The verdict of the oracle on blocks from malloc. Only --check-free can find fault with a free. */
#ifndef ORACLE_FREES_H
#define ORACLE_FREES_H

#include "machine.h"

/* A bad free stops the run, or rejects the program if no report with its line is certain. */
void free_block(struct cell block, bool may_be_bad);
struct cell resize_block(struct cell block, enum type element, int count);

/* At depth 0, the delayed frees are checked. A longjmp unwinds. */
void set_delay_depth(int depth);
void unwind_delays(int depth);

/* Plans what sweep_blocks in world.rc does with each block. The holders have been found. */
void sweep_blocks(int line);

/* Prints "COUNT<tab>WHAT" for each kind of verdict in the traces so far. */
void print_free_counts(FILE *out);

#endif
