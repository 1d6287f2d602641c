/* Natural numbers of any size. They never change: each operation allocates its result. */
#ifndef BENCH_NUMBER_H
#define BENCH_NUMBER_H

#include "../workload.h"

typedef struct number {
    size_t length; /* with no zero limb at the top */
    uint32_t limbs[];
} number;

number *number_of(pool p, uint64_t value);
number *number_copy(pool p, const number *a);
number *number_add(pool p, const number *a, const number *b);
number *number_distance(pool p, const number *a, const number *b);
number *number_multiply(pool p, const number *a, const number *b);

/* The remainder. Sets *quotient unless that is null. */
number *number_divide(pool p, const number *a, const number *b, number **quotient);

int number_compare(const number *a, const number *b);

static inline bool number_is_one(const number *a) {
    return a->length == 1 && a->limbs[0] == 1;
}

#endif
