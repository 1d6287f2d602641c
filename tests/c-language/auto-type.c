/* __auto_type takes the converted type of its initialiser and evaluates it once. */
#include "show.h"

#define SWAP(a, b) do { __auto_type x = &(a); __auto_type y = &(b); __auto_type t = *x; *x = *y; *y = t; } while (0)

struct pair { const char *left, *right; };
static struct pair pairs[2] = {{"a", "b"}, {"c", "d"}};

static struct pair *pick(int *calls) { return &pairs[(*calls)++]; }

int main(void)
{
    int calls = 0;
    __auto_type decayed = pairs;
    __auto_type function = pick;
    const __auto_type small = (char)1;
    static __auto_type text = "static";
    __auto_type copy = *function(&calls);
    __auto_type slot = &copy.left;
    *slot = text;
    SWAP(decayed[0], decayed[1]);
    SWAP(pairs[0].left, copy.left);
    for (__auto_type at = pairs; at < pairs + 2; at++)
        SHOW_TEXT(at->left);
    SHOW(sizeof decayed + sizeof small + calls);
}
