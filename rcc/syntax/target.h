/* The C compiler, its flags and its target, as include/region/prelude.h states them. */
#ifndef RCC_SYNTAX_TARGET_H
#define RCC_SYNTAX_TARGET_H

#include "support/token.h"

typedef struct Target {
    long standard;   /* __STDC_VERSION__; 0 for C89 */
    long strict;     /* -std=cNN, not gnuNN */
    long gcc, clang; /* major version, or 0 */
    long unsigned_char, short_enums;
    long packed_records;   /* -fpack-struct */
    long embedded_records; /* a tag or a typedef name alone declares an anonymous member */
    long odd_literals;     /* their encoding or precision is not the usual one */
    long checks_free;
    long reverses_arguments; /* it evaluates a call's from right to left */
    long interposable;       /* the code is for a shared object, whose functions can be replaced */
    long unwinds;            /* -fexceptions: cleanups also run when the stack is unwound */
    long openmp;
    long long_size, long_double_size, pointer_size;
} Target;

Target target_read(Span tokens);

/* Older compilers take -std=c2x, but leave its keywords to headers. */
static inline bool target_has_c23(const Target *target) {
    return target->standard > 201710 && (target->gcc >= 13 || target->clang >= 16);
}

#endif
