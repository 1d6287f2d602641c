/* Compilers hold some warnings back inside a macro. rcc, which expands macros, adds none. */
#include "show.h"

#define EQUAL(a, b) ((a) == (b))
#define ASSIGN(to, from) ((to) = (from))
#define SIZE(value) sizeof(value)
#define EITHER(a, b) ((a) || (b))

int main(int argc, char **argv)
{
    const char *text = argv[argc] ? "given" : "none";
    if (EQUAL(argc, 1))
        SHOW_TEXT(text);
    ASSIGN(argc, argc);
    SHOW(SIZE(argc++));
    SHOW(EQUAL(argc, argc));
    SHOW(EITHER(argc, 4));
}
