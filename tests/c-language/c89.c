/* Strict C89: what rcc adds must be C89 too, and later keywords are ordinary names. */
/* flags: -std=c89 -pedantic */
#include "show.h"
#include <stdlib.h>
#include <string.h>

struct pair { char *left, *right; };
static struct pair saved;

static struct pair swap(struct pair pair)
{
    char *left = pair.left;
    pair.left = pair.right;
    pair.right = left;
    return pair;
}

static void point(char **out, struct pair pair)
{
    struct pair *escaped = &pair;
    *out = escaped->right;
}

int main(void)
{
    int inline = 1, restrict = 2, typeof = 3, asm = 4, bool = 5;
    static char text[] = "left right";
    char *word = text;
    char **slot = &word;
    struct pair *heap = malloc(sizeof *heap);
    auto int halved = 8 //* not a line comment */ 2
        ;

    heap->left = text;
    heap->right = text + 5;
    saved = swap(*heap);
    memcpy(heap, &saved, sizeof saved);
    point(slot, *heap);
    SHOW_TEXT(word);
    SHOW(inline + restrict + typeof + asm + bool + halved);
    free(heap);
    return 0;
}
