/* Writes the input: functions in a small imperative language, each of which may call earlier ones.
 *
 *     f7(a, b) { c = a * 3 + f2(b, 1); if (c < b) { ... } else { ... } repeat (3) { ... } return c;
 * }
 */
#ifndef BENCH_SOURCE_H
#define BENCH_SOURCE_H

#include <stddef.h>

enum { VARIABLES = 8 };

/* The caller frees the text. */
char *write_source(size_t functions);

#endif
