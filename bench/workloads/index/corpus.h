/* Makes up text whose words have the frequencies of natural language: the nth about 1/n. */
#ifndef BENCH_CORPUS_H
#define BENCH_CORPUS_H

#include "../workload.h"

enum { LONGEST_WORD = 12 };

/* Writes so many words, each with a space after it, and returns the length. */
size_t write_words(char *text, size_t count, uint64_t *seed);

#endif
