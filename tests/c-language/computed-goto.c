/* Labels as values: dispatch tables, differences, and jumps that leave a block. */
#include "show.h"

static void *resume;

static void advance(const char **text) { ++*text; }

static const char *run(const char *code)
{
    static void *const table[] = {&&stop, &&step, &&nested};
    const char *text = "abcdef";
    goto *table[*code++ - '0'];
step:
    advance(&text);
    resume = table[*code++ - '0'];
    goto *resume;
nested: {
    const char *inner = text;
    advance(&inner);
    text = inner;
    goto *table[*code++ - '0'];
}
stop:
    return text;
}

static int relative(int index)
{
    static const int offsets[] = {&&zero - &&zero, &&one - &&zero};
    goto *(&&zero + offsets[index]);
zero:
    return 10;
one:
    return 11;
}

int main(void)
{
    SHOW_TEXT(run("12120"));
    SHOW(relative(0) + 2 * relative(1));
}
