/* Tags, block-scope externs, tentative definitions and types completed later. */
/* flags: -Wno-old-style-declaration */
#include "show.h"

struct later;
extern struct later completed;
static struct later *early = &completed;
extern const char *names[];
const char *tentative;
const char *tentative;
struct later { struct nested { const char *text; } nested; enum { INSIDE = 4 } kind; };
struct later completed;
const char *names[3];
long static unsigned const shuffled = 1;
char typedef *string;
;

int main(void)
{
    const char *tentative = "local";
    struct nested nested = {tentative};
    {
        extern const char *tentative;
        tentative = "global";
        struct nested;
        struct holder { struct nested *inner; } holder;
        struct nested { string words[2]; } inner = {{"inner"}};
        holder.inner = &inner;
        holder.inner->words[1] = inner.words[0];
        SHOW_TEXT(inner.words[1]);
    }
    early->nested = nested;
    names[2] = completed.nested.text;
    void *self = &self;
    int report(void);
    SHOW(sizeof names + INSIDE + shuffled + (self == &self) + report());
    SHOW_TEXT(names[2]);
}

int report(void);
int report(void) { return SHOW_TEXT(tentative); }
