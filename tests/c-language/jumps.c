/* Jumps into and out of blocks, past the declarations of locals whose address is taken. */
/* flags: -Wno-implicit-fallthrough -Wno-dangling-else */
#include "show.h"

static void set(const char **slot, const char *text) { *slot = text; }

static void copy(const char **to, const char **from, int count)
{
    int rounds = (count + 2) / 3;
    switch (count % 3) {
    case 0: do { *to++ = *from++;
    case 2:      *to++ = *from++;
    case 1:      *to++ = *from++;
            } while (--rounds > 0);
    }
}

static const char *classify(int letter)
{
    switch (letter) {
        const char *skipped;
    case 'a' ... 'm':
        set(&skipped, "early");
        return skipped;
    default:;
        const char *declared;
        set(&declared, "other");
        return declared;
    case 'n' ... 'z':
        set(&declared, "late");
        return declared;
    }
}

static void enter(int inside)
{
    if (inside)
        goto middle;
    for (;;) {
        const char *text = "top";
        SHOW_TEXT(text);
    middle:
        set(&text, "middle");
        SHOW_TEXT(text);
        if (inside--)
            continue;
        break;
    }
}

int main(void)
{
    const char *from[] = {"a", "b", "c", "d"}, *to[4];
    copy(to, from, 4);
    if (to[0])
        if (!to[1])
            to[3] = "then";
        else
            to[2] = "else";
    SHOW_TEXT(to[2]);
    SHOW_TEXT(to[3]);
    SHOW_TEXT(classify('b'));
    SHOW_TEXT(classify('x'));
    SHOW_TEXT(classify('?'));
    enter(0);
    enter(1);
}
