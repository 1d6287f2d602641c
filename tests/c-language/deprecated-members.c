/* A deprecated member draws no warning where only rcc's own code names it. */
#include "show.h"

#include <string.h>

#define DEPRECATED __attribute__((deprecated))

struct few { char *text; char *old DEPRECATED; };
struct many { char *text; DEPRECATED char *olds[100]; struct few nested DEPRECATED; };
union either { struct few few; long *number DEPRECATED; };
struct bits { union { unsigned low : 3; char *twin DEPRECATED; }; };

static struct few few;
static struct many many, more;
static union either either, other;
static struct bits bits;

static void show(const struct few *shown) { SHOW_TEXT(shown->text); }

int main(void) {
    static char text[] = "\"old\"";
    struct few local;
    local.text = text;
    few = local;
    struct few addressed = few;
    show(&addressed);
    many.text = text;
    more = many;
    memcpy(&many, &more, sizeof many);
    other.few = few;
    either = other;
    bits.low = 5;
    SHOW_TEXT(more.text);
    SHOW_TEXT(either.few.text);
    SHOW(bits.low);
    return 0;
}
