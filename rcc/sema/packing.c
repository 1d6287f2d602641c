#include "sema/packing.h"

#include "support/collections.h"
#include "syntax/aside.h"
#include "syntax/grammar.h"

#include <string.h>

struct Packing {
    region sameregion arena;
    const Token *unread;
    bool applies;
    VECTOR(bool) pushed;
};

Packing *packing_new(region arena, const Token *first) {
    Packing *packing = ralloc(arena, Packing);
    packing->arena = arena;
    packing->unread = token_before(first);
    return packing;
}

static void read_pragma(Packing *packing, const Token *pragma) {
    const char *text = rstrndup(packing->arena, pragma->text, pragma->length);
    const char *arguments = strstr(text, "pragma pack");
    if (!arguments)
        return;
    if (strstr(arguments, "push"))
        VECTOR_PUSH(packing->arena, packing->pushed, packing->applies);
    else if (strstr(arguments, "pop") && packing->pushed.count)
        packing->applies = packing->pushed.items[--packing->pushed.count];
    else
        packing->applies = false;
    /* The alignment may be a macro, so any argument but `push` or `pop` alone counts. */
    if (strpbrk(arguments, ",123456789") ||
        !(strstr(arguments, "push") || strstr(arguments, "pop") || strstr(arguments, "()")))
        packing->applies = true;
}

bool packing_applies(Packing *packing, const Token *token) {
    for (; packing->unread < token; packing->unread++)
        if (packing->unread->kind == TOKEN_PRAGMA)
            read_pragma(packing, packing->unread);
    return packing->applies;
}
