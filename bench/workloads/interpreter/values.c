#include "values.h"

enum { LONGEST_STRING = 64 };

struct value new_array(struct heap *heap) {
    struct array *array = NEW_ZEROED(heap->home, 1, struct array);
    array->older = heap->arrays;
    heap->arrays = array;
    return (struct value){.array = array, .tag = ARRAY};
}

/* Writes backwards from `end`, at most `room` bytes, and returns where the text begins. */
static char *prepend(char *end, size_t room, struct value value) {
    if (value.tag == STRING) {
        size_t length = value.string->length < room ? value.string->length : room;
        return memcpy(end - length, value.string->text, length);
    }
    for (uint64_t rest = (uint64_t)value.integer; room--;) {
        *--end = (char)('0' + rest % 10);
        if (!(rest /= 10))
            break;
    }
    return end;
}

struct value concatenate(struct heap *heap, struct value left, struct value right) {
    char buffer[LONGEST_STRING], *end = buffer + sizeof buffer;
    char *middle = prepend(end, sizeof buffer, right);
    const char *text = prepend(middle, (size_t)(middle - buffer), left);
    struct string *string = NEW(heap->home, struct string);
    string->length = (size_t)(end - text);
    string->text = pool_string(heap->home, text, string->length);
    string->older = heap->strings;
    heap->strings = string;
    return (struct value){.string = string, .tag = STRING};
}

int compare(struct value left, struct value right) {
    if (left.tag != right.tag)
        return (int)left.tag - (int)right.tag;
    switch (left.tag) {
    case INTEGER:
        return (left.integer > right.integer) - (left.integer < right.integer);
    case REAL:
        return (left.real > right.real) - (left.real < right.real);
    case STRING:
        return strcmp(left.string->text, right.string->text);
    default:
        return compare(left.array->items[0], right.array->items[0]);
    }
}

uint64_t hash_value(struct value value) {
    if (value.tag == STRING)
        return hash_text(value.string->text, value.string->length);
    if (value.tag != ARRAY)
        return (uint64_t)(value.tag == REAL ? (int64_t)value.real : value.integer);
    uint64_t hash = 0;
    for (size_t i = 0; i < value.array->count; i++)
        hash = mix(hash, hash_value(value.array->items[i]));
    return hash;
}

void heap_dispose(struct heap *heap) {
    for (struct array *array = heap->arrays; array; array = array->older) {
        struct value *items = array->items;
        array->items = NULL;
        free(items);
    }
    while (FREES_OBJECTS && heap->arrays) {
        struct array *array = heap->arrays;
        heap->arrays = array->older;
        DISPOSE(array);
    }
    while (FREES_OBJECTS && heap->strings) {
        struct string *string = heap->strings;
        char *text = string->text;
        heap->strings = string->older;
        DISPOSE(string);
        DISPOSE(text);
    }
}
