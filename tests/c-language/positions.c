/* Lines and names seen by the compiler proper survive translation. */
#include "show.h"

static const char *saved;

int main(void)
{
    const char *local = NULL, **slot = &local;
    *slot
        =
        __PRETTY_FUNCTION__;
    SHOW(__builtin_LINE());
    saved = &"0123456789"[


        __builtin_LINE() % 10];
    SHOW_TEXT(saved);
    SHOW_TEXT(local);
#line 500 "other \"file\".y"
    saved = __builtin_FILE();
    SHOW(__builtin_LINE());
    SHOW_TEXT(saved);
    SHOW_TEXT(__FUNCTION__);
}
