/* Strict C99: mixed declarations, array parameters, restrict, _Bool, hexadecimal floats. */
/* flags: -std=c99 -pedantic -Wno-vla-parameter */
#include "show.h"
#include <stdbool.h>

static int sum(int count, const int values[restrict static 1]);
static void fill(int, const char *[const *], const char *);

static int sum(int count, const int values[restrict static 1])
{
    int total = 0;
    for (int i = 0, *unused = 0; i < count && !unused; i++)
        total += values[i];
    return total;
}

static void fill(int count, const char *words[const count], const char *word)
{
    for (const char **restrict at = words; at < words + count; at++)
        *at = word;
}

enum trailing { COMMA, };

int main(void)
{
    SHOW(sum(3, (int[]){1, 2, 3}));
    const char *words[2];
    fill(2, words, __func__);
    SHOW_TEXT(words[1]);
    bool present = words[0]; // a pointer converts to _Bool
    long long unsigned int const wide = 1ULL << 40;
    SHOW(present + (wide >> 38) + 0x1.8p3 + COMMA);
}
