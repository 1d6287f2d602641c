#include "sema/nofree.h"

#include "syntax/aside.h"
#include "syntax/grammar.h"

#include <stdlib.h>

void find_nofree_keywords(Checker *c, const Token *first) {
    for (const Token *token = first; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_NOFREE)
            VECTOR_PUSH(c->arena, c->nofree_keywords, ((NofreeKeyword){token, false}));
}

static int by_position(const void *token, const void *keyword) {
    const Token *a = token, *b = ((const NofreeKeyword *)keyword)->token;
    return a < b ? -1 : a > b;
}

/* Claims those among the asides that follow `token`. Returns the last, or NULL. */
static const Token *claim_after(Checker *c, const Token *token) {
    const Token *found = NULL;
    while ((++token)->is_aside) {
        NofreeKeyword *keyword = bsearch(token, c->nofree_keywords.items, c->nofree_keywords.count,
                                         sizeof *keyword, by_position);
        if (keyword) {
            keyword->is_claimed = true;
            found = token;
        }
    }
    return found;
}

static void refuse_both(Checker *c, const Token *keyword) {
    error_at(c->diagnostics, keyword, "a function cannot be both 'deletes' and 'nofree'");
    note_at(c->diagnostics, keyword, "deleting a region runs its cleanups, which may free");
}

bool has_nofree_suffix(Checker *c, const Declarator *function) {
    if (!c->nofree_keywords.count)
        return false;
    const Token *keyword = claim_after(c, matching_bracket(function->token));
    if (!keyword && function->deletes_keyword)
        keyword = claim_after(c, function->deletes_keyword);
    if (keyword && function->deletes_keyword)
        refuse_both(c, keyword);
    return keyword && !function->deletes_keyword;
}

/* After a parenthesis, it would be a suffix. */
static void claim_leading(Checker *c, const Token *token, const Token **keyword) {
    const Token *found = token->kind == ')' ? NULL : claim_after(c, token);
    if (found)
        *keyword = found;
}

static const Token *leading_keyword(Checker *c, const Specifier *specifiers,
                                    const Declarator *declarator) {
    const Token *keyword = NULL;
    if (specifiers)
        claim_leading(c, token_before(specifiers->span.first), &keyword);
    FOR_EACH (specifier, specifiers)
        claim_leading(c, specifier->span.last, &keyword);
    for (; declarator; declarator = declarator->inner) {
        if (declarator->kind != DECLARATOR_POINTER)
            continue;
        claim_leading(c, declarator->token, &keyword);
        FOR_EACH (qualifier, declarator->qualifiers)
            claim_leading(c, qualifier->span.last, &keyword);
    }
    return keyword;
}

const Type *type_with_nofree(region arena, const Type *type) {
    Type *copy = type_copy(arena, type);
    if (type->kind == TYPE_FUNCTION)
        copy->is_nofree = true;
    else
        copy->base = type_with_nofree(arena, type->base);
    return copy;
}

const Type *apply_leading_nofree(Checker *c, const Type *type, const Specifier *specifiers,
                                 const Declarator *declarator) {
    const Token *keyword =
        c->nofree_keywords.count ? leading_keyword(c, specifiers, declarator) : NULL;
    if (!keyword)
        return type;
    const Type *function = type;
    while (function->kind == TYPE_POINTER || function->kind == TYPE_ARRAY)
        function = function->base;
    if (function->kind == TYPE_FUNCTION && !function->is_deleting)
        return type_with_nofree(c->arena, type);
    if (function->kind == TYPE_FUNCTION)
        refuse_both(c, keyword);
    else if (function->kind != TYPE_ERROR)
        error_at(c->diagnostics, keyword,
                 "'nofree' applies only to a function or a pointer to one");
    return type;
}

void check_nofree_keywords(Checker *c) {
    for (size_t i = 0; i < c->nofree_keywords.count && !c->had_syntax_errors; i++) {
        const NofreeKeyword *keyword = &c->nofree_keywords.items[i];
        if (keyword->is_claimed)
            continue;
        error_at(c->diagnostics, keyword->token, "'nofree' cannot stand here");
        note_at(c->diagnostics, keyword->token,
                "it goes after a parameter list, as in 'int f(void) nofree'");
    }
}
