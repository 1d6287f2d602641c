/* What scripts can do to an array. A bad index stops the program. */
#ifndef BENCH_ARRAYS_H
#define BENCH_ARRAYS_H

#include "values.h"

static inline struct value *array_item(const struct array *array, size_t index) {
    if (index >= array->count)
        abort();
    return &array->items[index];
}

void array_insert(struct array *array, size_t index, struct value value);
struct value array_remove(struct array *array, size_t index);
void array_sort(struct array *array);

#endif
