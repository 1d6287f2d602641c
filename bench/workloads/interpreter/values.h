/* Tagged values, and the heap of strings and arrays that they point to. */
#ifndef BENCH_VALUES_H
#define BENCH_VALUES_H

#include "../workload.h"

enum tag { INTEGER, REAL, STRING, ARRAY };

struct value {
    union {
        int64_t integer;
        double real;
        struct string *string;
        struct array *array;
    };
    enum tag tag;
};

struct string {
    struct string *older;
    char *text;
    size_t length;
};

/* Its items are in malloc's memory with every back end, so that realloc can grow them. */
struct array {
    struct array *older;
    struct value *items;
    size_t count, capacity;
};

/* Nothing is freed until the script ends. */
struct heap {
    pool home;
    struct string *strings;
    struct array *arrays;
};

static inline struct value integer_value(int64_t integer) {
    return (struct value){.integer = integer, .tag = INTEGER};
}

struct value new_array(struct heap *heap);

/* The text of two strings or integers, joined. */
struct value concatenate(struct heap *heap, struct value left, struct value right);

/* Arrays compare by their first items. */
int compare(struct value left, struct value right);

uint64_t hash_value(struct value value);

/* Only the heap's own arrays may still hold its values. */
void heap_dispose(struct heap *heap);

#endif
