/* Strict C17, where C23's keywords are still ordinary names. */
/* flags: -std=c17 -pedantic */
#include "show.h"

typedef enum { false, true } bool;
struct constexpr { const char *nullptr; int alignas, alignof; };
static struct constexpr thread_local;

static bool static_assert(const char *typeof_unqual)
{
    thread_local.nullptr = typeof_unqual;
    return true;
}

int main(void)
{
    SHOW(__STDC_VERSION__);
    SHOW(static_assert("names"));
    SHOW_TEXT(thread_local.nullptr);
}
