/* The shift-reduce loop and the rules' actions, in one function as a parser generator has them. */
#ifndef BENCH_SHIFT_REDUCE_H
#define BENCH_SHIFT_REDUCE_H

#include "syntax.h"

/* Returns the script's statements. */
struct list *parse(const char *text);

#endif
