/* Grows a REGION_ARRAY. Its items move to room for twice as many in the same region, with their
 * marks. */
#include "os/stop.h"
#include "slots/marks.h"
#include "slots/move.h"

enum { FIRST_CAPACITY = 4 };

/* Every REGION_ARRAY has this layout. */
struct __attribute__((may_alias)) array {
    char *items;
    size_t count, capacity;
};

static void grow(region r, struct array *array, size_t size, size_t alignment, bool instrumented) {
    if (array->items && regionof(array->items) != r)
        rgn_stop(NULL, "rarraypush: the array at %p has its items in region %p, not in %p",
                 (void *)array, (void *)regionof(array->items), (void *)r);
    if (array->count > SIZE_MAX / 2)
        rgn_size_overflow();
    size_t capacity = max_size(2 * array->count, FIRST_CAPACITY), used = array->count * size;
    char *items = __rc_alloc(r, capacity, size, alignment);
    uintptr_t old = (uintptr_t)array->items;

    /* What can run out of memory comes before the first change. */
    if (rgn_has_marks(old, used))
        rgn_prepare_marks((uintptr_t)items, used);
    if (instrumented)
        __rc_store(&array->items, items);
    if (used)
        rgn_transfer(items, array->items, used);

    /* The old items can still be read through a stale pointer, so none may be left to dangle. */
    if (array->capacity > array->count)
        rgn_release_and_clear(old + used, array->capacity * size - used);
    array->items = items;
    array->capacity = capacity;
}

void *__rc_array_push(region r, void *untyped, size_t size, size_t alignment, int instrumented) {
    struct array *array = untyped;
    if (!array->items)
        array->count = array->capacity = 0;
    if (array->count >= array->capacity)
        grow(r, array, size, alignment, instrumented);
    /* It may have been used before, if the program lowered the count. */
    return __rc_memset(array->items + array->count++ * size, 0, size);
}
