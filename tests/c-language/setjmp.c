/* setjmp in each context that the standard allows, with no new warning about clobbering. */
#include "show.h"
#include <alloca.h>
#include <setjmp.h>

static jmp_buf target;
static sigjmp_buf signal_target;
static const char *reason;

static void fail(const char **why, int code)
{
    const char **block = alloca(sizeof *block);
    *block = *why;
    reason = *block;
    longjmp(target, code);
}

static void attempt(int code)
{
    const char *why = "attempt";
    fail(&why, code);
}

int main(void)
{
    const char *volatile progress = "none";
    switch (setjmp(target)) {
    case 0:
        progress = "started";
        attempt(2);
        break;
    case 2:
        SHOW_TEXT(progress);
    }
    while (setjmp(target) < 3)
        attempt(3);
    if (!sigsetjmp(signal_target, 1))
        siglongjmp(signal_target, 1);
    reason = NULL;
    (void)setjmp(target);
    if (!reason)
        attempt(1);
    SHOW_TEXT(reason);
}
