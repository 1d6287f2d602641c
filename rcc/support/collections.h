/* Linked lists and growable arrays, as the stages use them. */
#ifndef RCC_SUPPORT_COLLECTIONS_H
#define RCC_SUPPORT_COLLECTIONS_H

#include <region.h>
#include <stddef.h>

#define LENGTH_OF(array) (sizeof(array) / sizeof *(array))

/* Walks a list that is linked through `next`. */
#define FOR_EACH(node, first)                                                                      \
    for (__typeof__(*(first)) *(node) = (first); (node); (node) = (node)->next)

/* A list under construction. All zeroes is the empty list. */
#define LIST(Node)                                                                                 \
    struct {                                                                                       \
        __typeof__(Node) *first, *last;                                                            \
    }

#define LIST_APPEND(list, node)                                                                    \
    do {                                                                                           \
        __typeof__((list).first) appended = (node);                                                \
        if ((list).last)                                                                           \
            (list).last->next = appended;                                                          \
        else                                                                                       \
            (list).first = appended;                                                               \
        (list).last = appended;                                                                    \
    } while (0)

/* All zeroes is the empty vector. */
#define VECTOR(Item)                                                                               \
    struct {                                                                                       \
        __typeof__(Item) *items;                                                                   \
        size_t count, capacity;                                                                    \
    }

#define VECTOR_PUSH(arena, vector, item)                                                           \
    do {                                                                                           \
        __typeof__(*(vector).items) pushed = (item);                                               \
        if ((vector).count == (vector).capacity)                                                   \
            (vector).items =                                                                       \
                vector_grow(arena, (vector).items, &(vector).capacity, sizeof pushed);             \
        (vector).items[(vector).count++] = pushed;                                                 \
    } while (0)

#define VECTOR_LAST(vector) ((vector).items[(vector).count - 1])

/* Returns a larger copy of `items`, zeroed beyond them, and updates `*capacity`. */
void *vector_grow(region arena, const void *items, size_t *capacity, size_t item_size);

#endif
