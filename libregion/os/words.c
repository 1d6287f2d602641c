/* An array doubles by moving to a new mapping. It cannot use malloc, which may be its caller. */
#include "os/words.h"

#include "os/os.h"
#include "os/stop.h"

#include <string.h>

enum { FIRST_CAPACITY = 2048 };

bool rgn_words_try_grow(struct __rc_words *stack, size_t height) {
    if (height <= stack->capacity)
        return true;
    size_t capacity = max_size(max_size(2 * stack->capacity, FIRST_CAPACITY), height), size;
    if (__builtin_mul_overflow(capacity, WORD, &size))
        return false;
    uintptr_t *words = rgn_os_map(size, 0), *old = stack->words;
    if (!words)
        return false;
    size_t old_size = stack->capacity * WORD;
    if (old)
        memcpy(words, old, stack->height * WORD);
    /* Another thread may fork at any point here, and its child will unmap `capacity` words at
     * `words`. So the capacity is raised last, and the old mapping goes after that. */
    STORE(stack->words, words);
    STORE(stack->capacity, capacity);
    rgn_os_unmap(old, old_size);
    return true;
}

void rgn_words_grow(struct __rc_words *stack, size_t height) {
    if (!rgn_words_try_grow(stack, height))
        rgn_out_of_memory();
}

void rgn_words_free(struct __rc_words *stack) {
    rgn_os_unmap(stack->words, stack->capacity * WORD);
    *stack = (struct __rc_words){0};
}
