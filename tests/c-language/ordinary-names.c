/* Without region.h, the dialect's words are free, and libc's names can be shadowed. */
#include "show.h"

typedef int region;
struct allocator { void (*free)(const char **); int memcpy; };
static int sameregion = 1, parentptr = 2, traditional = 3, deletes = 4;

static void deleteregion(const char **slot) { *slot = "mine"; }
static int regionof(int realloc) { return realloc + 1; }
static void qsort(const char **slot) { *slot = "not libc's"; }
static void call(void (*memset)(const char **), const char **slot) { memset(slot); }

int main(void)
{
    struct allocator allocator = {.free = deleteregion, .memcpy = 5};
    const char *text = NULL;
    region setjmp = regionof(allocator.memcpy);
    allocator.free(&text);
    SHOW_TEXT(text);
    call(qsort, &text);
    SHOW_TEXT(text);
    goto free;
free:
    SHOW(sameregion + parentptr + traditional + deletes + setjmp);
}
