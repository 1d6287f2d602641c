/* Generates the program of a seed. */
#ifndef ORACLE_GROW_H
#define ORACLE_GROW_H

#include <stdbool.h>

/* Leaves it in `program`. Its first run finishes, and each twisted run is stopped. */
void grow_program(unsigned long seed, bool checks_free);

#endif
