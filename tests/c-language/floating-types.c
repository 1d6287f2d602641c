/* _FloatN, which gcc has as keywords and clang gets as typedefs, and complex numbers. */
#define _GNU_SOURCE
#include "show.h"
#include <complex.h>
#include <stdlib.h>

struct sample { _Complex long double value; const char *name; };
static struct sample saved;

int main(void)
{
#ifdef __GLIBC__
    _Float32 single = 1.5;
    _Float64 twice = (_Float64)single * 2;
    _Float32x extended = strtof32x("2.5", NULL);
    SHOW(single * twice * extended + sizeof(_Float64x));
#endif
#if defined __FLT128_MAX__ && !defined __clang__
    _Float128 quad = 1.5f128 + 0.5F32 + 1.0f64x;
    _Complex _Float32 small = 2.0f32;
    SHOW(quad * __real__ small);
#endif
#ifdef __SIZEOF_FLOAT128__
    __float128 wide = 2.5Q;
    SHOW(wide * 2);
#endif
    double complex z = 1.0 + 2.0i;
    __complex__ int gaussian = 3;
    __imag__ gaussian = 4;
    __real z = __imag(~z);
    saved = (struct sample){z * z, "square"};
    SHOW(cimagl(saved.value) + __imag__ gaussian + .5e1f + 1.L);
    SHOW_TEXT(saved.name);
}
