#include "arrays.h"

static void grow(struct array *array) {
    struct value *items = array->items;
    array->items = NULL; /* --check-free refuses to move a block that is pointed to */
    array->capacity = array->capacity ? 2 * array->capacity : 2;
    array->items = realloc(items, array->capacity * sizeof *items);
    if (!array->items)
        abort();
}

void array_insert(struct array *array, size_t index, struct value value) {
    if (array->count == array->capacity)
        grow(array);
    array->count++;
    struct value *item = array_item(array, index);
    if (index + 1 < array->count)
        memmove(item + 1, item, (array->count - index - 1) * sizeof *item);
    *item = value;
}

struct value array_remove(struct array *array, size_t index) {
    struct value *item = array_item(array, index), value = *item;
    array->count--;
    memmove(item, item + 1, (array->count - index) * sizeof *item);
    return value;
}

static int compare_items(const void *left, const void *right) {
    return compare(*(const struct value *)left, *(const struct value *)right);
}

void array_sort(struct array *array) {
    if (array->count)
        qsort(array->items, array->count, sizeof *array->items, compare_items);
}
