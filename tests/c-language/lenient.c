/* What compilers take with no more than a warning. */
/* flags: -w */
#include "show.h"

struct unfinished { const narrow : 3; const char *text };
static const char *words[] = {[1] "one", [2] "two"};
bare = 5, *bare_pointer = &bare;

int main(int argc, char **argv);
static void *address(void) { return &main; }
static int again(void) { return main(0, 0); }

int main(int argc, char **argv)
{
    struct unfinished record = {1, words[2]};
    SHOW(*bare_pointer);
    if (argc == 0)
        return 3;
    {
#ifndef __clang__
        const struct unfinished;
#endif
        struct unfinished copy = record;
        SHOW_TEXT(copy.text);
    }
    SHOW(again() + (address() != 0));
}
