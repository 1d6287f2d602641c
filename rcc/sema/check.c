#include "sema/check.h"

#include "sema/annotation.h"
#include "sema/builtin.h"
#include "sema/declaration.h"
#include "sema/nofree.h"
#include "sema/packing.h"
#include "syntax/aside.h"
#include "syntax/grammar.h"

#include <string.h>

/* `#pragma weak name` may stand anywhere in the file. */
static void read_weak_pragmas(Checker *c, const Token *token) {
    for (; token->kind != TOKEN_END; token++) {
        if (token->kind != TOKEN_PRAGMA)
            continue;
        const char *name = strstr(rstrndup(c->arena, token->text, token->length), "pragma weak ");
        if (!name)
            continue;
        name += strlen("pragma weak ");
        name += strspn(name, " \t");
        Symbol *symbol =
            scope_find(c->linked, name_intern(c->context->names, name, strcspn(name, " \t=")));
        if (symbol)
            symbol->is_weak = true;
    }
}

Unit *check_file(Context *context, const Target *target, Declaration *declarations) {
    region arena = context->arena;
    Checker *c = ralloc(arena, Checker);
    c->arena = arena;
    c->context = context;
    c->diagnostics = context->diagnostics;
    c->target = target;
    c->had_syntax_errors = context->diagnostics->error_count > 0;
    c->symbols = scopes_new(arena);
    c->tags = scopes_new(arena);
    c->linked = scopes_new(arena);
    c->libc = libc_index_new(context);
    c->function_labels = scopes_new(arena);
    c->local_labels = scopes_new(arena);
    if (declarations)
        c->packing = packing_new(arena, declarations->span.first);
    c->unit = ralloc(arena, Unit);
    c->unit->declarations = declarations;
    c->unit->linked = c->linked;
    c->unit->distrusts_qualifiers = levels_allow_misqualified_stores(&c->diagnostics->levels);
    builtins_declare(c);
    const Token *first = declarations ? token_before(declarations->span.first) + 1 : NULL;
    if (first)
        find_nofree_keywords(c, first);
    FOR_EACH (declaration, declarations)
        check_declaration(c, declaration);
    if (first)
        read_weak_pragmas(c, first);
    check_nofree_keywords(c);
    check_aliases(c);
    check_uses_of_main(c);
    for (size_t i = 0; i < c->aliased.count; i++) {
        Symbol *symbol = scope_find(c->linked, c->aliased.items[i]);
        if (symbol) {
            symbol->mention_count++;
            symbol->is_addressed = symbol->has_other_names = true;
        }
    }
    return c->unit;
}
