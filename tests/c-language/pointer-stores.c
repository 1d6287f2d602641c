/* A pointer store keeps its type, its value and its single evaluation in every context. */
/* flags: -Wno-unevaluated-expression */
#include "show.h"
#include <stddef.h>

struct slots { const char *text, *other; const char *volatile changing; void *any; };
static struct slots all[3];
static int calls;

static struct slots *next(void) { return &all[calls++ % 3]; }
static const char *returned(const char *text) { return all[0].text = text; }

int main(void)
{
    const char *text = "abcdefgh";
    const char **slot = &all[1].text;
    all[0].text = all[1].text = all[2].text = text;
    SHOW_TEXT(next()->text++);
    SHOW_TEXT(++next()->text);
    SHOW_TEXT(next()->text += 3);
    SHOW_TEXT(next()->text -= 1);
    SHOW_TEXT((*slot)--);
    SHOW(*(next()->changing = text + 4));
    SHOW(sizeof(next()->text = 0));
    SHOW(calls);
    (all[0].other) = 0;
    0[all].any = (void *)0;
    (*&all[1]).any = &calls;
    all[2].any = NULL;
    __extension__ all[2].other = all[0].other ?: text;
    *(calls ? &all[0].other : &all[1].other) = calls > 1 ? text : 0;
    *(calls++, slot) = ((void)all, text + 1);
    if ((all[1].other = returned(text)) && !(all[0].any = 0))
        SHOW_TEXT(all[1].other);
    else
        all[1].other = 0;
    for (all[0].text = text; *all[0].text != 'c'; all[0].text++)
        continue;
    while (*(all[0].text = all[0].text + 1) != 'f')
        ;
    switch (*(all[0].other = all[0].text))
    case 'f':
        SHOW_TEXT(all[0].other);
    calls ? (void)(*slot = text) : (void)0;
    SHOW(calls);
}
