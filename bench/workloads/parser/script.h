/* Writes the input, by expanding the grammar's rules at random. A space follows each token. */
#ifndef BENCH_SCRIPT_H
#define BENCH_SCRIPT_H

#include <stdint.h>

/* The caller frees the text. */
char *write_script(uint64_t seed);

#endif
