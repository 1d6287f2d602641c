/* Pragmas keep their place, at file scope, among members and before statements. */
#include "show.h"

#pragma pack(push, 1)
struct tight { char tag; const char *name; };
#pragma pack(pop)
struct loose {
    char tag;
    const char *name;
#pragma pack()
};
_Pragma("pack(2)") struct middling { char tag; const char *name; }; _Pragma("pack()")

#pragma weak absent
void absent(void);
#pragma GCC visibility push(hidden)
struct tight tight[3];
#pragma GCC visibility pop
#ident "pragmas"

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"
static void set(const char **slot, int unused) { *slot = "set"; }
#pragma GCC diagnostic pop

#pragma GCC diagnostic ignored "-Wunknown-pragmas"
int main(void)
{
#pragma STDC FP_CONTRACT OFF
    const char *text = "abc";
#pragma GCC unroll 2
    for (int i = 0; i < 3; i++)
        tight[i].name = text + i;
    if (!absent)
#pragma GCC unroll 2
        for (int i = 0; i < 2; i++)
            tight[i] = tight[i + 1];
    set(&text, 0);
    SHOW_TEXT(text);
    SHOW_TEXT(tight[0].name);
    SHOW(sizeof(struct tight));
    SHOW(sizeof(struct loose));
    SHOW(sizeof(struct middling));
}
