/* K&R definitions, implicit int and implicit declarations. */
/* flags: -std=gnu89 -Wno-implicit -Wno-return-type -Wno-missing-parameter-type */
/* flags: -Wno-deprecated-non-prototype -Wno-knr-promoted-parameter */
#include "show.h"

struct pair { char *left, *right; };
static struct pair saved;
static counter = 2;
typedef number;
char *pick();

static store(slot, text, skip)
    register char *text;
    char **slot;
{
    *slot = text + skip;
    return skip;
}

char *pick(pair, which, scale, words)
    float scale;
    struct pair pair;
    char which, *words[];
{
    store(&pair.left, words[0], (int)scale);
    saved = pair;
    return which ? pair.right : pair.left;
}

static int (*chooser(unused))() int unused; { return unused ? 0 : store; }

main()
{
    static char *words[] = {"words"};
    register i = 1;
    const j = 2;
    number k = later(3);
    saved.right = "right";
    SHOW_TEXT(pick(saved, 0, 2.0, words));
    SHOW(chooser(0)(&saved.right, "chosen", 1) + i + j + k + counter);
    SHOW_TEXT(saved.right);
    return 0;
}

later(value) { return value * 2; }
