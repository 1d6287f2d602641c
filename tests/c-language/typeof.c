/* typeof, of expressions and of types, evaluates only a variably modified operand. */
#include "show.h"

struct holder { const char *text; };
static struct holder holders[2];
static typeof(holders[0].text) word;
static __typeof__(struct holder *) where;
static __typeof(int(void)) next;
static int calls;

static int next(void) { return ++calls; }

int main(void)
{
    typeof(typeof(const char *)[3]) words = {"a", "b", "c"};
    typeof(word = "never stored") first = words[0];
    typeof(next()) number = 0;
    typeof(next) *function = next;
    typeof(&words) whole = &words;
    typeof(struct { typeof(word) inner; }) unnamed = {first}, twin;
    typeof((void)0, words) decayed = words;
    int size = 2, grid[2][size], (*row)[size] = grid;
    typeof(*row++) evaluated;

    where = holders;
    *(typeof(where))&holders[1] = (typeof(*where)){(*whole)[2]};
    twin = unnamed;
    decayed[0] = twin.inner;
    SHOW_TEXT(holders[1].text);
    SHOW(!word + number + function());
    SHOW(sizeof decayed + sizeof evaluated + (row == grid + 1));
}
