/* rcc works out sizes and types itself. Where it cannot, it must not guess. */
/* flags: -w */
#include "show.h"
#include <stdarg.h>

struct bits { unsigned low : 3; } bits;
struct aligned { char c; _Alignas(16) struct { int i; }; };
enum { WIDE = sizeof(struct bits) * 0x100000000 };
struct __attribute__((packed)) early;
struct early { char c; int i; };
#pragma pack(1)
struct changing {
    char c;
    int i;
#pragma pack()
};

_Static_assert(sizeof(struct aligned) == 32, "");
_Static_assert(sizeof WIDE == sizeof(sizeof 0) || sizeof(long) == 4, "");
_Static_assert(_Generic((bits.low = 1) - 2, unsigned: 0, default: 1), "");
_Static_assert(sizeof *(0 ? (double *)0 : (void *)(sizeof(struct bits) == 0)) == sizeof(double), "");
_Static_assert(_Generic(1 ? (int *)0 : (void *)(0 && bits.low), void *: 1, default: 0), "");
_Static_assert(_Generic(1 ? (const int *)0 : (long *)0, void *: 1, default: 0), "");
#ifdef __clang__
_Static_assert(sizeof(struct early) == 5 && sizeof(struct changing) == 5, "");
#else
_Static_assert(_Alignof(int __attribute__((aligned(16)))) == 16, "");
#endif

/* What a parameter list declares is in scope in the body. */
struct local { long number; };
static const char *pick(enum { FIRST, SECOND } which, struct local { const char *text[2]; } *from)
{
    struct local copy = *from;
    return copy.text[which == FIRST ? FIRST : SECOND];
}

static int rows(int n, char (*row)[n])
{
    int count = 0;
    return sizeof row[count++] + count;
}

#ifdef __x86_64__
static int first(int count, ...)
{
    va_list list, copy;
    va_start(list, count);
    *copy = list[0];
    return va_arg(copy, int);
}
_Static_assert(_Generic(*(va_list *)0, int: 0, default: 1), "");
#endif

int main(void)
{
    const char *texts[2] = {"first", "second"};
    char grid[2][3];
    SHOW_TEXT(pick(1, (void *)texts));
    SHOW(rows(3, grid));
#ifndef __clang__
    __builtin_fputs("a builtin that is given a FILE\n", stdout);
#endif
#ifdef __x86_64__
    SHOW(first(1, 5));
#endif
}
