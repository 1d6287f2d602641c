/* Vector types: arithmetic, subscripts, comparisons, conversions and the target's intrinsics. */
#include "show.h"
#ifdef __SSE2__
#include <emmintrin.h>
#endif

typedef int ints __attribute__((vector_size(4 * sizeof(int))));
typedef __attribute__((__vector_size__(16))) float floats;

struct labelled { ints values; const char *label; };
static struct labelled saved;

int main(void)
{
    ints a = {1, 2, 3, 4}, b = (ints){4, 3, 2, 1} * 2 + a;
    ints less = a < 3;
    floats converted = __builtin_convertvector(b, floats);
    struct labelled made = {a << 1, "made"}, braced = {{5, 6}, "braced"};
    b[2] = -less[0];
    saved = made;
    saved.values[1] += braced.values[1];
    SHOW(b[2] + (a + b)[0] + converted[3] + saved.values[1] + sizeof a);
    SHOW(((ints)converted)[0]);
    SHOW_TEXT(saved.label);
#ifdef __clang__
    SHOW(__builtin_shufflevector(a, b, 3, 4, 0, 1)[0]);
#else
    SHOW(__builtin_shuffle(a, (ints){3, 2, 1, 0})[0]);
#endif
#ifdef __SSE2__
    SHOW(_mm_cvtsi128_si32(_mm_add_epi32(_mm_set1_epi32(2), (__m128i)a)));
#endif
}
