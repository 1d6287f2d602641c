/* Stand-ins for qsort. libc would move the pointers and leave their marks behind, so it sorts the
 * addresses of the elements, and the elements are moved here. */
#include "os/stop.h"
#include "slots/marks.h"
#include "slots/move.h"

#include <stdlib.h>

struct order {
    int (*plain)(const void *, const void *);
    int (*with_context)(const void *, const void *, void *);
    void *context;
};

static int compare_addressed(const void *left, const void *right, void *context) {
    const struct order *order = context;
    const void *a = *(const void *const *)left, *b = *(const void *const *)right;
    return order->plain ? order->plain(a, b) : order->with_context(a, b, order->context);
}

static void sort_marked(char *base, size_t count, size_t size, struct order *order) {
    size_t total = count * size, scratch_size;
    rgn_prepare_marks((uintptr_t)base, total);
    if (__builtin_mul_overflow(count, size + WORD, &scratch_size))
        rgn_size_overflow();
    char **addresses = rgn_malloc_prepared(scratch_size);
    if (!addresses)
        rgn_out_of_memory();
    char *sorted = (char *)(addresses + count);

    for (size_t i = 0; i < count; i++)
        addresses[i] = base + i * size;
    qsort_r(addresses, count, sizeof *addresses, compare_addressed, order);
    for (size_t i = 0; i < count; i++)
        rgn_move_marked(sorted + i * size, addresses[i], size);
    rgn_move_marked(base, sorted, total);
    __rc_free_slow(addresses);
}

void __rc_qsort(void *base, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    if (count > 1 && rgn_has_marks((uintptr_t)base, count * size))
        sort_marked(base, count, size, &(struct order){.plain = compare});
    else
        qsort(base, count, size, compare);
}

void __rc_qsort_r(void *base, size_t count, size_t size,
                  int (*compare)(const void *, const void *, void *), void *context) {
    if (count > 1 && rgn_has_marks((uintptr_t)base, count * size))
        sort_marked(base, count, size, &(struct order){NULL, compare, context});
    else
        qsort_r(base, count, size, compare, context);
}
