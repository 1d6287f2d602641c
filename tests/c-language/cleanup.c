/* The cleanup attribute runs in order on every way out, and sees the variable's last value. */
#include "show.h"

#define SCOPED __attribute__((cleanup(announce), unused))

static void announce(const char **text) { SHOW_TEXT(*text); }

static const char *leave(int how)
{
    SCOPED const char *outer = "outer";
    for (const char *loop SCOPED = "loop";;) {
        const char *first SCOPED = "first", *second SCOPED = "second";
        const char **slot = &second;
        *slot = "changed";
        if (how == 0)
            return outer = "returned";
        if (how == 1)
            goto out;
        break;
    }
    outer = "after the loop";
out:
    return outer;
}

int main(void)
{
    for (int how = 0; how < 3; how++)
        SHOW_TEXT(leave(how));
}
