/* Random numbers that depend on the seed alone, whatever the libc. */
#ifndef ORACLE_RANDOM_H
#define ORACLE_RANDOM_H

#include <stdbool.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))
#define ONE_OF(array) ((array)[below(COUNT_OF(array))])

void seed_random(unsigned long seed);
int below(int limit);
bool percent(int chance);

#endif
