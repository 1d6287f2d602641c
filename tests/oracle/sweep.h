/* The verdict of the oracle: which regions can be deleted now. */
#ifndef ORACLE_SWEEP_H
#define ORACLE_SWEEP_H

#include <stdio.h>

/* Tries to delete each region and then each checked block, the newest first, as sweep_at in
 * world.rc does. */
void sweep(int line);

/* As `reset` in world.rc. The program is rejected unless nothing holds the region. */
void reset_region(int region);

/* Prints "COUNT<tab>WHAT" for each kind of verdict in the traces so far. */
void print_verdict_counts(FILE *out);

#endif
