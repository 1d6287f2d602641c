/* Variable arguments, with va_list in a local, a parameter and a member. */
#include "show.h"
#include <stdarg.h>

struct cursor { va_list arguments; const char *last; };

static void take(va_list arguments, const char **out) { *out = va_arg(arguments, const char *); }
static void step(struct cursor *cursor) { cursor->last = va_arg(cursor->arguments, char *); }

static void assign(const char *first, ...)
{
    struct cursor cursor;
    va_list again;
    va_start(cursor.arguments, first);
    va_copy(again, cursor.arguments);
    step(&cursor);
    *va_arg(cursor.arguments, const char **) = cursor.last;
    SHOW(va_arg(cursor.arguments, double));
    take(again, &first);
    SHOW_TEXT(first);
    va_end(again);
    va_end(cursor.arguments);
}

int main(void)
{
    const char *out = NULL;
    assign("first", "second", &out, 3.5f);
    SHOW_TEXT(out);
}
