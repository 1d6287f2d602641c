#include "support/collections.h"

#include <string.h>

void *vector_grow(region arena, const void *items, size_t *capacity, size_t item_size) {
    size_t old_size = *capacity * item_size;
    *capacity = *capacity ? 2 * *capacity : 2;
    void *larger = rarrayalloc(arena, *capacity * item_size / sizeof(void *) + 1, void *);
    return items ? memcpy(larger, items, old_size) : larger;
}
