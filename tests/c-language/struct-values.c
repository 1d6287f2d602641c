/* Structs as values: assigned, chained, chosen, passed and returned. */
#include "show.h"

struct pair { const char *words[2]; int number; };
struct fixed { const char *const text; };
struct empty {};
static struct pair a, b, many[3];
static volatile struct pair changing;
static int calls;

static struct pair make(const char *text) { return (struct pair){{text, text + 1}, ++calls}; }
static struct pair swapped(struct pair pair) { return (struct pair){{pair.words[1], pair.words[0]}, 0}; }
static struct fixed fix(const char *text) { struct fixed made = {text}, *escaped = &made; return *escaped; }
static struct empty nothing(struct empty value) { return value; }

int main(void)
{
    int index = 0;
    a = b = make("chain");
    a = swapped(a);
    SHOW_TEXT(a.words[0]);
    SHOW_TEXT((many[index++] = make("member")).words[1]);
    SHOW_TEXT(make("temporary").words[1]);
    many[index++] = calls ? a : b;
    many[index++] = (calls++, b);
    many[0] = *&many[0];
    changing = many[1];
    b = changing;
    SHOW_TEXT(b.words[0]);
    SHOW_TEXT(fix("fixed").text);
    struct empty none = {}, *where = &none;
    *where = nothing(none);
    SHOW(index + calls + sizeof none);
}
