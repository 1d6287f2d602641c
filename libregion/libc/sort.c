/* Stand-ins for qsort. libc would move the pointers and leave their marks behind, so it sorts the
 * addresses of the elements, and the elements are moved afterwards. The array is therefore intact
 * whenever the program's comparison runs. */
#include "os/stop.h"
#include "slots/move.h"

#include <stdlib.h>

typedef int plain_comparison(const void *, const void *);
typedef int comparison_with_context(const void *, const void *, void *);

struct closure {
    comparison_with_context *compare;
    void *context;
};

static int compare_plainly(const void *left, const void *right, void *compare) {
    return (*(plain_comparison **)compare)(*(char *const *)left, *(char *const *)right);
}

static int compare_with_context(const void *left, const void *right, void *context) {
    const struct closure *closure = context;
    return closure->compare(*(char *const *)left, *(char *const *)right, closure->context);
}

/* `compare` is given the places at which the addresses of two elements are. */
static void sort_marked(char *base, size_t count, size_t size, comparison_with_context *compare,
                        void *context) {
    size_t order_size;
    if (__builtin_mul_overflow(count, WORD, &order_size))
        rgn_size_overflow();
    rgn_prepare_marks((uintptr_t)base, count * size);
    char **order = malloc(order_size);
    if (!order)
        rgn_out_of_memory();
    for (size_t i = 0; i < count; i++)
        order[i] = base + i * size;
    qsort_r(order, count, sizeof *order, compare, context);
    bool is_done = rgn_permute(base, count, size, order);
    free(order);
    if (!is_done)
        rgn_out_of_memory();
}

void __rc_qsort(void *base, size_t count, size_t size, plain_comparison *compare) {
    if (count > 1 && rgn_has_marks((uintptr_t)base, count * size))
        sort_marked(base, count, size, compare_plainly, &compare);
    else
        qsort(base, count, size, compare);
}

void __rc_qsort_r(void *base, size_t count, size_t size, comparison_with_context *compare,
                  void *context) {
    if (count > 1 && rgn_has_marks((uintptr_t)base, count * size))
        sort_marked(base, count, size, compare_with_context, &(struct closure){compare, context});
    else
        qsort_r(base, count, size, compare, context);
}
