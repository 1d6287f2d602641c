/* Register variables have no address, and static initialisers stay constant. */
/* flags: -Wno-unevaluated-expression */
#include "show.h"
#include <stddef.h>

struct pair { const char *left, *right; };
static struct pair pairs[2] = {{"a", "b"}, {"c", &"de"[1]}};
static const char **const inside = &pairs[1].right;
static __thread const char *mine;
static const size_t offset = (size_t)&((struct pair *)0)->right;
enum { UNEVALUATED = sizeof(pairs[0] = pairs[1]) + sizeof(mine = NULL) };

static const char *right(register struct pair pair, register const char *text)
{
    pair.right = text;
    return pair.right;
}

static const char *remember(const char *text)
{
    static const char *last = "first", **slot = &last;
    static struct pair *const table[] = {pairs, pairs + 1};
    const char *previous = *slot;
    last = table[1]->left = text;
    return previous;
}

int main(void)
{
    register struct pair local = pairs[0];
    register const char *text = *inside;
    local.left = text;
    pairs[0] = local;
    mine = right(local, pairs[0].left);
    SHOW_TEXT(remember(mine));
    SHOW_TEXT(remember("again"));
    SHOW(offset + UNEVALUATED);
}
