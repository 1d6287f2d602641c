/* Statement expressions: their values, their locals, local labels, and jumps out of them. */
#include "show.h"

#define FIND(words, letter) ({ __label__ found; const char **at = words; for (; *at; at++) if (**at == (letter)) goto found; found: *at; })

struct pair { const char *left, *right; };
static struct pair saved;

static const char *first(const char **slot) { return *slot; }

static const char *early(int leave)
{
    saved.left = ({
        const char *inner = "inner";
        if (leave)
            return first(&inner);
        first(&inner);
    });
    return "late";
}

int main(void)
{
    const char *words[] = {"one", "two", NULL};
    saved = ({ struct pair made = {FIND(words, 't'), FIND(words, 'o')}, *escaped = &made; *escaped; });
    SHOW_TEXT(saved.left);
    SHOW_TEXT(({ saved; }).right);
    SHOW_TEXT(({ saved.right = ({ words[0] = "nested"; }); }));
    SHOW_TEXT(early(1));
    SHOW_TEXT(early(0));
    for (int i = 0; i < 4; i++) {
        words[1] = ({ if (i == 1) continue; if (i == 3) break; &"abc"[i]; });
        SHOW_TEXT(words[1]);
    }
    ({});
    __extension__({ (void)words; });
    SHOW(sizeof(({ words; })));
}
