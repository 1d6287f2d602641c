/* Inline definitions may not mention static names, so rcc must add none to them. */
#include "show.h"

struct pair { const char *left, *right; };

inline void c99_inline(struct pair *to, const struct pair *from)
{
    struct pair local = *from, *escaped = &local;
    *to = *escaped;
    to->left = from->right;
}
extern inline void c99_inline(struct pair *, const struct pair *);

inline __attribute__((always_inline)) void definition_only(struct pair *to, struct pair from) { *to = from; }

extern __inline__ __attribute__((gnu_inline, always_inline)) void gnu_inline(struct pair *to, const char *text)
{
    to->right = text;
    to[1] = to[0];
}

int main(void)
{
    struct pair pairs[2] = {{"a", "b"}, {"c", "d"}};
    c99_inline(&pairs[0], &pairs[1]);
    gnu_inline(pairs, "e");
    definition_only(&pairs[0], pairs[1]);
    SHOW_TEXT(pairs[0].left);
    SHOW_TEXT(pairs[0].right);
}
