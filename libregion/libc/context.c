/* What rcc puts in the way of swapcontext and makecontext. */
#include "os/interface.h"

#include <ucontext.h>

/* musl leaves this to another library, which only a program that calls it need link. */
#ifndef __GLIBC__
#pragma weak swapcontext
#endif

struct swap {
    ucontext_t *from;
    const ucontext_t *to;
    int result;
};

static void leave(void *data) {
    struct swap *swap = data;
    swap->result = swapcontext(swap->from, swap->to);
}

int __rc_swapcontext(void *from, const void *to) {
    struct swap swap = {from, to, 0};
    region_switch_stack(leave, &swap);
    return swap.result;
}

void *__rc_reuse_context(void *context) {
    const stack_t *stack = &((ucontext_t *)context)->uc_stack;
    region_release_stack(stack->ss_sp, stack->ss_size);
    return context;
}
