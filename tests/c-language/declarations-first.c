/* rcc's own declarations draw no warning from a build that wants none after a statement. */
/* flags: -Wdeclaration-after-statement */
#include "show.h"

#include <stdlib.h>

static char text[] = "12 rest";
static char *first, *second, **both;
static char *_Atomic shared;

static char *through(char **slot) { return *slot; }

int main(void) {
    char *end;
    SHOW(strtol(text, &end, 10));
    SHOW_TEXT(end);
    shared = text;
    first = (both = (char *[]){text, end})[1];
    second = text + (enum { ONE = 1 })1;
    SHOW_TEXT(({
        char *inner = first;
        second = through(&inner);
        inner + ONE;
    }));
    for (first = text; (both = (char *[]){first})[0] == text;)
        first++;
    __asm__("" : "+r"(first), "+r"(second));
    SHOW_TEXT(first);
    SHOW_TEXT(second);
    return 0;
}
