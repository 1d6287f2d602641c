/* Punning, casts to a union, and transparent unions. */
#include "show.h"
#include <stdint.h>

union word { const char *text; uintptr_t bits; unsigned char bytes[sizeof(void *)]; };
typedef union { int *number; const char **text; } either __attribute__((transparent_union));
static union word saved;

static void set(either target) { *target.text = "transparent"; }

int main(void)
{
    const char *text = "abcdef";
    union word local = {text};
    saved = (union word)text;
    saved.bits += 2;
    SHOW_TEXT(saved.text);
    saved.bits = saved.bits + 1;
    SHOW_TEXT(saved.text);
    for (unsigned i = 0; i < sizeof saved.bytes; i++)
        saved.bytes[i] = local.bytes[i];
    SHOW_TEXT(saved.text);
    local.bits++;
    saved = local;
    SHOW_TEXT(saved.text);
    set(&text);
    SHOW_TEXT(text);
}
