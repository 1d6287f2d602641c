/* Growing arrays of words, in memory that does not come from malloc. */
#ifndef LIBREGION_WORDS_H
#define LIBREGION_WORDS_H

#include "os/interface.h"

/* Makes room for so many words in all, or reports a lack of memory. */
RGN_SHARED void rgn_words_grow(struct __rc_words *stack, size_t height);

/* The same, but false if there is no memory. */
bool rgn_words_try_grow(struct __rc_words *stack, size_t height);

RGN_SHARED void rgn_words_free(struct __rc_words *stack);

/* Returns the new words, which are not set. */
static inline uintptr_t *rgn_words_extend(struct __rc_words *stack, size_t count) {
    if (__RC_UNLIKELY(stack->height + count > stack->capacity))
        rgn_words_grow(stack, stack->height + count);
    stack->height += count;
    return stack->words + stack->height - count;
}

static inline void rgn_words_push(struct __rc_words *stack, uintptr_t word) {
    *rgn_words_extend(stack, 1) = word;
}

#endif
