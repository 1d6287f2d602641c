/* 128-bit integers under each of their names, where the target has them. */
#include "show.h"

#ifdef __SIZEOF_INT128__
typedef unsigned wide __attribute__((mode(TI)));
union overlay { __uint128_t bits; const char *names[2]; };
static union overlay overlay;
#endif

int main(void)
{
#ifdef __SIZEOF_INT128__
    __int128 big = (__int128)1 << 100;
    unsigned __int128 all = ~(__int128 unsigned)0;
    __int128_t negative = -big;
    SHOW(big >> 98);
    SHOW(all >> 120);
    SHOW(negative < 0);
    SHOW(_Generic(big + 1ULL, __int128: 1, default: 0) + sizeof(wide));
    overlay.names[1] = "name";
    overlay.bits = 0;
    SHOW(overlay.names[1] == NULL);
#else
    SHOW(sizeof(long long));
#endif
}
