/* Strict C11: alignment, static assertions, _Noreturn, thread-locals and repeated typedefs. */
/* flags: -std=c11 -pedantic */
#include "show.h"
#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>

typedef const char *text;
typedef const char *text;

struct aligned {
    _Static_assert(sizeof(text) >= 2, "a member list " "may hold one");
    char first;
    _Alignas(32) text second;
    alignas(double) char third;
};
_Static_assert(_Alignof(struct aligned) == 32, "so may a file");

static _Thread_local text mine = "initial";

static _Noreturn void finish(void)
{
    SHOW_TEXT(mine);
    exit(0);
}

int main(void)
{
    _Static_assert(1, "and a block");
    _Alignas(64) text local = mine;
    text *slot = &local;
    static _Thread_local struct aligned copy;
    copy = (struct aligned){'a', *slot, 'c'};
    SHOW((uintptr_t)slot % 64);
    SHOW_TEXT(copy.second);
    mine = "changed";
    finish();
}
