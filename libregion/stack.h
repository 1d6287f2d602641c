/* Growing arrays of words, in memory that does not come from malloc. */
#ifndef LIBREGION_STACK_H
#define LIBREGION_STACK_H

#include "interface.h"

/* Makes room for so many words in all, or reports a lack of memory. */
RGN_SHARED void rgn_stack_grow(struct __rc_stack *stack, size_t height);
RGN_SHARED void rgn_stack_free(struct __rc_stack *stack);

/* Returns the new words, which are not set. */
static inline uintptr_t *rgn_stack_extend(struct __rc_stack *stack, size_t count) {
    if (__RC_UNLIKELY(stack->height + count > stack->capacity))
        rgn_stack_grow(stack, stack->height + count);
    stack->height += count;
    return stack->words + stack->height - count;
}

static inline void rgn_stack_push(struct __rc_stack *stack, uintptr_t word) {
    *rgn_stack_extend(stack, 1) = word;
}

#endif
