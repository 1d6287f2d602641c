/* needs: glibc */
/* A suspended coroutine's locals hold blocks too, until its stack is freed. */
#include "test.h"

#include <ucontext.h>

enum { STACK = 256 << 10 };

static ucontext_t scheduler, task;
static struct datum *shared;

static void run(void) {
    struct datum *datum = shared;
    swapcontext(&task, &scheduler);
    datum->number++;
}

static void release_shared(void) {
    struct datum *datum = shared;
    shared = NULL;
    free(datum); /* fault 1: the local 'datum' in run, which is suspended */
}

int main(void) {
    void *stack = malloc(STACK);
    shared = calloc(1, sizeof *shared);
    getcontext(&task);
    task.uc_stack = (stack_t){.ss_sp = stack, .ss_size = STACK};
    makecontext(&task, run, 0);
    task.uc_stack.ss_sp = NULL;
    swapcontext(&scheduler, &task);
    if (FAULT == 1)
        release_shared();
    free(stack);
    release_shared();
}
