/* Writes programs as one RC file, to be linked with world.rc. */
#ifndef ORACLE_PRINT_H
#define ORACLE_PRINT_H

#include <stdio.h>

void print_prologue(FILE *file);

/* Also gives each statement its line. */
void print_program(void);
void print_entry(const char *plan);

/* The table of the programs that were printed. */
void print_epilogue(unsigned long first_seed, unsigned long last_seed);

#endif
