/* A compound literal is an lvalue that lives to the end of its block. */
#include "show.h"

struct link { const char *text; struct link *next; };
static struct link *chain = &(struct link){"file", &(struct link){"scope", NULL}};
static const char **words = (const char *[]){"one", "two"};
static struct link saved;

static struct link *same(struct link *link) { return link; }

static void clobber(void)
{
    volatile char bytes[256];
    for (unsigned i = 0; i < sizeof bytes; i++)
        bytes[i] = 'x';
}

int main(void)
{
    saved.next = &(struct link){"stored", chain};
    saved.next->next = same(&(struct link){.text = "argument"});
    words = (const char *[]){words[1], (char[]){"array"}};
    struct link *last = NULL, *previous = NULL;
    clobber();
    SHOW_TEXT(saved.next->text);
    SHOW_TEXT(saved.next->next->text);
    SHOW_TEXT(words[1]);
    SHOW_TEXT(chain->next->text);
    SHOW_TEXT((struct link){0}.text = "assigned");
    SHOW_TEXT(*&(const char *){"scalar"});
    SHOW((sizeof (int[]){1, 2, 3} + ++(int){4}));

    int round = 0;
again:
    previous = last;
    last = &(struct link){&"abc"[round], NULL};
    if (++round < 2)
        goto again;
    SHOW(previous == last);

    saved = (struct link){saved.next->text, &saved};
    saved = (struct link){saved.next->text + 1, saved.next};
    SHOW_TEXT(saved.text);
}
